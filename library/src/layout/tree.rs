//! A tree hung from any of its nodes, and the measures that its drawings are made from.

use itertools::Itertools;

/// Nodes are numbered from 0.
#[derive(Debug)]
pub struct RootedTree {
    /// Level by level, from the root.
    pub order: Vec<usize>,
    pub children: Vec<Vec<usize>>,
    pub depths: Vec<usize>,
}

impl RootedTree {
    /// The edges must join `count` nodes, at least one, into a tree.
    pub fn new(count: usize, edges: impl Iterator<Item = [usize; 2]>, root: usize) -> Self {
        let mut children = vec![Vec::new(); count];
        for [a, b] in edges {
            children[a].push(b);
            children[b].push(a);
        }
        let (mut order, mut depths) = (vec![root], vec![0; count]);
        for done in 0..count {
            let parent = order[done];
            order.extend(&children[parent]);
            for &child in &order[order.len() - children[parent].len()..] {
                children[child].retain(|&other| other != parent);
                depths[child] = depths[parent] + 1;
            }
        }
        Self {
            order,
            children,
            depths,
        }
    }

    /// The same tree, hung from the node that makes it shallowest: the middle of a longest path.
    pub fn centred(&self) -> Self {
        let mut heights = vec![0; self.order.len()];
        for (parent, child) in self.edges().rev() {
            heights[parent] = heights[parent].max(heights[child] + 1);
        }
        // Walks towards the deepest leaf for as long as that brings the farthest node nearer.
        let (mut centre, mut behind) = (self.root(), 0);
        while let Some(&next) = self.children[centre]
            .iter()
            .max_by_key(|&&child| heights[child])
        {
            let others = self.children[centre].iter().filter(|&&child| child != next);
            behind = 1 + others
                .map(|&child| heights[child] + 1)
                .fold(behind, usize::max);
            if behind >= heights[centre] {
                break;
            }
            centre = next;
        }
        Self::new(
            self.order.len(),
            self.edges().map(<[usize; 2]>::from),
            centre,
        )
    }

    pub fn root(&self) -> usize {
        self.order[0]
    }

    /// The number of levels.
    pub fn height(&self) -> usize {
        self.depths[self.order[self.order.len() - 1]] + 1
    }

    /// Each `(parent, child)`, from the root down.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = (usize, usize)> {
        self.order.iter().flat_map(|&parent| {
            self.children[parent]
                .iter()
                .map(move |&child| (parent, child))
        })
    }

    /// For each node, the sum over its subtree.
    pub fn sums(&self, weight: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut sums = (0..self.order.len()).map(weight).collect_vec();
        for (parent, child) in self.edges().rev() {
            sums[parent] += sums[child];
        }
        sums
    }

    /// Where each node starts, if it is as broad as `breadths` says and its children stand side by
    /// side under its middle.
    pub fn starts(&self, breadths: &[f64]) -> Vec<f64> {
        let mut starts = vec![0.0; breadths.len()];
        for &parent in &self.order {
            let children = &self.children[parent];
            let spare =
                breadths[parent] - children.iter().map(|&child| breadths[child]).sum::<f64>();
            let mut next = starts[parent] + spare / 2.0;
            for &child in children {
                starts[child] = next;
                next += breadths[child];
            }
        }
        starts
    }

    /// Where each node starts in a tidy drawing: subtrees stand as close as `gap` allows, level by
    /// level, and a parent stands over the middle of its children (Reingold and Tilford 1981). The
    /// least is 0.
    pub fn tidy(&self, breadths: &[i32], gap: i32) -> Vec<i32> {
        let mut contours: Vec<Contour> = vec![Contour::default(); breadths.len()];
        // At first, each node's middle as seen from its parent's.
        let mut middles = vec![0; breadths.len()];
        for &parent in self.order.iter().rev() {
            let mut contour = Contour::default();
            for &child in &self.children[parent] {
                middles[child] = contour.append(std::mem::take(&mut contours[child]), gap);
            }
            let middle = self.children[parent]
                .last()
                .map_or(0, |&last| middles[last] / 2);
            for &child in &self.children[parent] {
                middles[child] -= middle;
            }
            contour.shift -= middle;
            let start = -breadths[parent] / 2 - contour.shift;
            contour.levels.push((start, start + breadths[parent]));
            contours[parent] = contour;
        }
        for (parent, child) in self.edges() {
            middles[child] += middles[parent];
        }
        let starts = middles
            .iter()
            .zip(breadths)
            .map(|(middle, breadth)| middle - breadth / 2);
        let least = starts.clone().min().unwrap_or(0);
        starts.map(|start| start - least).collect()
    }
}

/// The outline of some subtrees that stand side by side.
#[derive(Clone, Default)]
struct Contour {
    /// Where each level starts and ends, the deepest first.
    levels: Vec<(i32, i32)>,
    /// To be added to all of those, so that a move takes no time.
    shift: i32,
}

impl Contour {
    /// Puts `other` on the right, as near as it can go. Returns how far that moved it.
    fn append(&mut self, mut other: Self, gap: i32) -> i32 {
        let facing = self.levels.iter().rev().zip(other.levels.iter().rev());
        let overlap = facing.map(|(left, right)| left.1 - right.0).max();
        let moved = overlap.map_or(0, |overlap| overlap + self.shift - other.shift + gap);
        other.shift += moved;

        // The shallower goes into the deeper, which keeps the whole layout linear in time.
        if other.levels.len() > self.levels.len() {
            std::mem::swap(self, &mut other);
        }
        let offset = other.shift - self.shift;
        for (level, (start, end)) in self
            .levels
            .iter_mut()
            .rev()
            .zip(other.levels.into_iter().rev())
        {
            *level = (level.0.min(start + offset), level.1.max(end + offset));
        }
        moved
    }
}
