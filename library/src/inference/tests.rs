//! Tables and joins. The methods as wholes are tested against brute force in `methods`.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::sample::select;

use super::table::{Join, Trie};
use super::*;
use crate::base::Budget;
use crate::base::{Limits, Stop, ValueId, VarId};
use crate::graph::Ordering;
use crate::network::Domain;
use crate::network::Network;
use crate::testing::{ThreadLog, check, many_copies};

fn unconstrained(sizes: &[i64]) -> (Network, Ordering) {
    let mut network = Network::default();
    for (index, &size) in sizes.iter().enumerate() {
        network.add_variable(&format!("V{index}"), Domain::range(1, size).unwrap());
    }
    (network, Ordering::of_file(sizes.len()))
}

fn budget(memory: u64) -> Budget {
    Budget::new(Limits { memory, time: None }, None)
}

#[test]
fn a_trie_gives_back_its_rows_at_every_domain_size() {
    let sizes = vec(select(&[1, 2, 63, 64, 65, 4096, 4097, 300_000]), 0..4);
    let draws = || [0..1u32 << 24, 0..1 << 24, 0..1 << 24];
    check(
        200,
        (sizes, vec(draws(), 0..50), draws()),
        |(sizes, rows, probe)| {
            let (network, ordering) = unconstrained(&sizes);
            let tuple = |draws: [u32; 3]| {
                let value = |(&size, draw): (&i64, u32)| ValueId(draw % size as u32);
                sizes.iter().zip(draws).map(value).collect_vec()
            };
            let mut rows = rows.into_iter().map(tuple).sorted().collect_vec();
            let mut trie = Trie::empty(ordering.vars(), &network);
            rows.iter().for_each(|row| trie.push(row));
            rows.dedup();

            let budget = Budget::default();
            let mut join = Join::<Counting>::over(ordering.vars(), &network, &ordering, &budget);
            join.require(&trie);
            let copy = join.project(sizes.len()).unwrap();
            let copy = copy.snapshot(&budget);
            assert_eq!((0..trie.len()).map(|row| trie.row(row)).collect_vec(), rows);
            assert_eq!((0..).map_while(|row| copy.row(row)).collect_vec(), rows);
            for probe in rows.iter().cloned().chain([tuple(probe)]) {
                let row = rows.iter().position(|row| *row == probe);
                assert_eq!([trie.find(&probe), copy.find(&probe)], [row; 2]);
            }
        },
    );
}

#[test]
fn a_wide_domain_is_counted_to_its_last_value() {
    for size in [64, 65, 4096, 4097, 270_000] {
        let ((network, ordering), budget) = (unconstrained(&[size]), Budget::default());
        let total = Join::<Counting>::over(ordering.vars(), &network, &ordering, &budget)
            .project(0)
            .unwrap();
        assert_eq!(total.total(), Some(Count::Small(size as u128)));
    }
}

#[test]
fn a_table_near_the_limit_is_measured_and_then_built() {
    let (network, ordering) = unconstrained(&[10; 5]);
    let build =
        |budget| Join::<Boolean>::over(ordering.vars(), &network, &ordering, budget).project(5);
    let bytes = 11_111 * 16;
    let (enough, too_little) = (budget(bytes), budget(bytes - 1));
    let table = build(&enough).unwrap();
    assert_eq!(
        (table.trie().len(), table.trie().row(54_321)),
        (100_000, [5, 4, 3, 2, 1].map(ValueId).to_vec())
    );
    assert_eq!(
        build(&too_little).err(),
        Some(Stop::Memory { needed: bytes })
    );
}

#[test]
fn a_sparse_join_does_not_walk_the_domain_product() {
    // Twenty variables, each equal to the last: 10 tuples out of 10^21.
    let ((network, ordering), budget) = (unconstrained(&[10; 21]), Budget::default());
    let equalities = VarId::all(20)
        .map(|var| {
            let mut trie = Trie::empty(&[var, VarId(20)], &network);
            ValueId::all(10).for_each(|value| trie.push(&[value, value]));
            trie
        })
        .collect_vec();
    let mut join = Join::<Boolean>::over(ordering.vars(), &network, &ordering, &budget);
    equalities.iter().for_each(|trie| join.require(trie));
    assert_eq!(join.project(20).unwrap().trie().len(), 10);
    assert!(budget.progress().work < 10_000);
}

#[test]
fn elimination_on_several_threads_counts_exactly() {
    let mut threaded = 0;
    check(20, (many_copies(), 2..=4usize), |(copies, threads)| {
        let (budget, log) = ThreadLog::budget(threads);
        let count = elimination::count(&copies.spec().build(), &budget).unwrap();
        assert_eq!(count.to_string(), copies.count().to_string());
        threaded += usize::from(log.threads_seen() > 1);
    });
    assert!(threaded > 0, "no case started a thread");
}

#[test]
fn counts_carry_past_a_machine_word() {
    let mut count = Count::Small(u128::MAX);
    count += &Count::Small(1);
    let mut square = Count::Small(1 << 64);
    square *= &square.clone();
    assert_eq!(
        (count.to_string().as_str(), &square),
        ("340282366920938463463374607431768211456", &count)
    );
    assert_eq!(
        (
            count.less(&Count::Small(1)),
            Count::Small(1 << 127).share_of(&count)
        ),
        (Count::Small(u128::MAX), 0.5)
    );
    count *= &Count::ZERO;
    assert_eq!(count, Count::ZERO);
}
