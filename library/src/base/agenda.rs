//! A queue in which nothing waits twice.

use std::collections::VecDeque;

/// Of numbers below some count, first in, first out.
pub struct Agenda {
    queue: VecDeque<u32>,
    is_waiting: Vec<bool>,
}

impl Agenda {
    pub fn new(count: usize) -> Self {
        Self {
            queue: VecDeque::new(),
            is_waiting: vec![false; count],
        }
    }

    /// With every number waiting, in order.
    pub fn full(count: usize) -> Self {
        Self {
            queue: (0..count as u32).collect(),
            is_waiting: vec![true; count],
        }
    }

    #[inline]
    pub fn push(&mut self, item: usize) {
        if !std::mem::replace(&mut self.is_waiting[item], true) {
            self.queue.push_back(item as u32);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let item = self.queue.pop_front()? as usize;
        self.is_waiting[item] = false;
        Some(item)
    }

    pub fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}
