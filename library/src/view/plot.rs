//! Bounds as they change.

use super::scene::SceneEditor;

/// Two bounds as they close in on a value.
#[derive(Clone)]
pub struct BoundsPlot {
    /// From left to right. Each holds until the next.
    pub samples: Vec<Sample>,
    /// The lower and the upper bound as they stand, in words.
    pub labels: [String; 2],
    /// What is counted from left to right.
    pub axis: String,
}

impl BoundsPlot {
    /// The lower bound then becomes the upper, and its label goes with it.
    pub fn negated_if(mut self, is_negated: bool) -> Self {
        if is_negated {
            self.labels.reverse();
            for Sample { bounds, .. } in &mut self.samples {
                *bounds = [bounds[1], bounds[0]].map(|bound| bound.map(|bound| -bound));
            }
        }
        self
    }
}

/// The history of two bounds. It is thinned out as it grows.
#[derive(Clone, Default)]
pub struct History(pub Vec<Sample>);

impl History {
    /// Adds the sample to the scene's history, if its bounds are new.
    pub fn record(scene: &mut SceneEditor, sample: Sample) {
        const MOST: usize = 200;
        let samples = scene.state().map_or(&[][..], |Self(samples)| samples);
        if samples.last().map_or([None; 2], |last| last.bounds) != sample.bounds {
            let kept = samples.iter().copied().step_by(1 + samples.len() / MOST);
            scene.set_state(Self(kept.chain([sample]).collect()));
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub at: u64,
    /// The lower and the upper bound.
    pub bounds: [Option<f64>; 2],
}
