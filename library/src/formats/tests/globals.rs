//! XCSP3's other global constraints, each against its definition.

use itertools::Itertools;

use super::xcsp3::assert_means;

fn distinct(values: &[i64]) -> usize {
    values.iter().unique().count()
}

fn occurrences(values: &[i64], value: i64) -> i64 {
    values.iter().filter(|&&other| other == value).count() as i64
}

#[test]
fn comparing() {
    let nonzero = |x: &[i64]| x.iter().copied().filter(|&value| value != 0).collect_vec();
    assert_means(
        "<allDifferent><list> x[] </list><except> 0 </except></allDifferent>",
        |x| nonzero(x).iter().all_unique(),
    );
    assert_means(
        "<allDifferent> add(x[0],1) x[1] sub(x[2],x[3]) </allDifferent>",
        |x| distinct(&[x[0] + 1, x[1], x[2] - x[3]]) == 3,
    );
    assert_means(
        "<allDifferent><list> x[0..1] </list><list> x[2..3] </list><except> (0,1) </except></allDifferent>",
        |x| x[..2] != x[2..] || x[..2] == [0, 1],
    );
    assert_means(
        "<allEqual><list> x[] </list><except> 0 </except></allEqual>",
        |x| distinct(&nonzero(x)) <= 1,
    );
    assert_means(
        "<ordered><list> x[0..2] </list><lengths> x[3] 1 </lengths><operator> lt </operator></ordered>",
        |x| x[0] + x[3] < x[1] && x[1] + 1 < x[2],
    );
    assert_means(
        "<lex><list> x[0..1] </list><list> x[2..3] </list><operator> lt </operator></lex>",
        |x| x[..2] < x[2..],
    );
    assert_means(
        "<lex><matrix> (x[0],x[1])(x[2],x[3]) </matrix><operator> ge </operator></lex>",
        |x| x[..2] >= x[2..] && [x[0], x[2]] >= [x[1], x[3]],
    );
    let first_seen = |x: &[i64]| x.iter().copied().unique().collect_vec();
    assert_means("<precedence> x[] </precedence>", |x| {
        [-1, 0, 1, 2].starts_with(&first_seen(x))
    });
    assert_means(
        "<precedence><list> x[] </list><values covered='true'> 2 1 </values></precedence>",
        |x| {
            first_seen(x)
                .into_iter()
                .filter(|&value| value > 0)
                .eq([2, 1])
        },
    );
}

#[test]
fn counting() {
    assert_means(
        "<nValues><list> x[0..2] </list><condition> (eq,x[3]) </condition></nValues>",
        |x| distinct(&x[..3]) as i64 == x[3],
    );
    assert_means(
        "<cardinality><list> x[0..2] </list><values> 0 1 </values><occurs> 1..2 x[3] </occurs></cardinality>",
        |x| (1..=2).contains(&occurrences(&x[..3], 0)) && occurrences(&x[..3], 1) == x[3],
    );
    assert_means(
        "<cardinality><list> x[] </list><values closed='true'> 0 1 </values><occurs> 0..3x2 </occurs></cardinality>",
        |x| x.iter().all(|value| (0..=1).contains(value)) && distinct(x) == 2,
    );
}

#[test]
fn connecting() {
    let greatest = |x: &[i64]| x[0].max(x[1]).max(x[2]);
    assert_means(
        "<minimum><list> x[0..2] </list><condition> (gt,x[3]) </condition></minimum>",
        |x| x[..3].iter().all(|&value| value > x[3]),
    );
    assert_means(
        "<maximumArg rank='first'><list> x[0..2] </list><condition> (eq,x[3]) </condition></maximumArg>",
        |x| x.iter().position(|&value| value == greatest(x)).unwrap() as i64 == x[3],
    );
    assert_means(
        "<element><list> x[0..2] </list><index rank='last'> x[3] </index><value> 1 </value></element>",
        |x| {
            x[..3]
                .iter()
                .rposition(|&value| value == 1)
                .is_some_and(|place| place as i64 == x[3])
        },
    );
    let next = |x: &[i64], node: i64| x[(node + 1) as usize];
    assert_means(
        "<channel><list startIndex='-1'> x[] </list></channel>",
        |x| (-1..=2).all(|node| next(x, next(x, node)) == node),
    );
    assert_means(
        "<channel><list> x[0] </list><list> x[1..3] </list></channel>",
        |x| x[0] >= 0 && x[1 + x[0] as usize] == 0,
    );
    assert_means(
        "<channel><list> x[0..2] </list><value> x[3] </value></channel>",
        |x| x[3] >= 0 && x[x[3] as usize] == 1 && occurrences(&x[..3], 1) == 1,
    );
    assert_means(
        "<circuit><list startIndex='-1'> x[] </list></circuit>",
        |x| {
            let moved = (-1..=2).filter(|&node| next(x, node) != node).collect_vec();
            let reached = |start| {
                std::iter::successors(Some(start), |&node| Some(next(x, node)))
                    .take(5)
                    .collect_vec()
            };
            distinct(x) == 4 && !moved.is_empty() && distinct(&reached(moved[0])) == moved.len()
        },
    );
    assert_means(
        "<circuit><list> x[0..2] </list><size> x[3] </size></circuit>",
        |x| {
            [[1, 0, 2, 2], [2, 1, 0, 2], [0, 2, 1, 2]]
                .iter()
                .any(|swap| swap == x)
        },
    );
    assert_means(
        "<stretch><list> x[] </list><values> -1 0 1 2 </values><widths> 5 1..3 2..2 5 </widths><patterns> (0,1) </patterns></stretch>",
        |x| x == [0, 0, 1, 1],
    );
    assert_means(
        "<mdd><list> x[0..1] </list><transitions> (a,2,t)(r,0,a)(r,1,b)(b,0,t) </transitions></mdd>",
        |x| x[..2] == [0, 2] || x[..2] == [1, 0],
    );
}

#[test]
fn packing() {
    let apart = |x: &[i64]| x[0] + x[2] <= x[1] || x[1] + 2 <= x[0];
    let tasks = "<origins> x[0..1] </origins><lengths> x[2] 2 </lengths>";
    assert_means(&format!("<noOverlap>{tasks}</noOverlap>"), |x| {
        apart(x) || x[2] == 0
    });
    assert_means(
        &format!("<noOverlap zeroIgnored='false'>{tasks}</noOverlap>"),
        apart,
    );
    assert_means(
        "<noOverlap><origins> (x[0],x[1])(x[2],x[3]) </origins><lengths> (2,1)(2,1) </lengths></noOverlap>",
        |x| (x[0] - x[2]).abs() >= 2 || x[1] != x[3],
    );
    assert_means(
        "<cumulative><origins> x[0..2] </origins><lengths> 2 x[3] 1 </lengths><heights> 1 2 2 </heights><condition> (le,3) </condition></cumulative>",
        |x| {
            let load = |time| {
                [(x[0], 2, 1), (x[1], x[3], 2), (x[2], 1, 2)]
                    .iter()
                    .filter(|&&(start, length, _)| (start..start + length).contains(&time))
                    .map(|task| task.2)
                    .sum::<i64>()
            };
            (-1..5).all(|time| load(time) <= 3)
        },
    );
    let load = |x: &[i64], bin| {
        x.iter()
            .zip([2, 3, 1, 2])
            .filter(|&(&other, _)| other == bin)
            .map(|(_, size)| size)
            .sum::<i64>()
    };
    let items = "<list> x[] </list><sizes> 2 3 1 2 </sizes>";
    assert_means(
        &format!("<binPacking>{items}<condition> (in,3..4) </condition></binPacking>"),
        |x| x.iter().all(|&bin| (3..=4).contains(&load(x, bin))),
    );
    assert_means(
        &format!("<binPacking>{items}<limits> 3 2 </limits></binPacking>"),
        |x| load(x, 0) <= 3 && load(x, 1) <= 2,
    );
    assert_means(
        "<knapsack><list> x[0..1] </list><weights> 1 2 </weights><condition> (le,3) </condition><profits> 2 1 </profits><condition> (ge,x[2]) </condition></knapsack>",
        |x| x[0] + 2 * x[1] <= 3 && 2 * x[0] + x[1] >= x[2],
    );
}

#[test]
fn a_division_by_zero_makes_only_the_nearest_condition_false() {
    let is_one = |x: &[i64]| x[0].checked_div(x[1]) == Some(1);
    assert_means(
        "<intension> or(eq(div(x[0],x[1]),1),eq(x[2],0)) </intension>",
        |x| is_one(x) || x[2] == 0,
    );
    assert_means("<intension> not(eq(div(x[0],x[1]),1)) </intension>", |x| {
        !is_one(x)
    });
    assert_means(
        "<intension> eq(if(gt(x[2],0),div(x[0],x[1]),x[3]),1) </intension>",
        |x| if x[2] > 0 { is_one(x) } else { x[3] == 1 },
    );
    assert_means(
        "<intension> eq(sub(x[0],sub(x[1],neg(mul(x[2],add(x[3],-1))))),0) </intension>",
        |x| x[0] - (x[1] + x[2] * (x[3] - 1)) == 0,
    );
}
