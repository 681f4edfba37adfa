//! One of N shares of a network's solutions, for separate processes to work on.

use itertools::Itertools;

use super::{Error, Options, Work};
use crate::base::ValueId;
use crate::engine::{Plan, Setup, Task};
use crate::formats::{Document, OrderChoice};
use crate::inference::conditioning::Part;
use crate::methods::cutset::{CUTSET, width_to_fit};
use crate::network::{Constraint, Tuples};

/// Each part should get several assignments, so that they take about as long.
const ASSIGNMENTS_A_PART: u64 = 4;

impl Work {
    /// The work on the share that the options ask for, if they do. Counting shares out a cutset's
    /// assignments, unless another method is named.
    pub(super) fn on_its_part(mut self, options: &Options) -> Result<Self, Error> {
        let part = match options.part {
            None => return Ok(self),
            Some(_) if !options.focus.is_empty() => {
                return Err(Error::input(
                    "a question about some of the variables cannot be put in parts",
                ));
            }
            Some((number, of)) if (1..=of).contains(&number) => Part {
                index: number - 1,
                of,
            },
            Some(_) => return Err(Error::input("a part is the Kth of N, with K from 1 to N")),
        };
        let wanted = match part.of {
            1 => 1,
            of => of.saturating_mul(ASSIGNMENTS_A_PART),
        };
        let is_free_count = self.setup.task == Task::Count && self.named.is_none();
        if self.setup.method != CUTSET && !is_free_count {
            return self.restricted(part, wanted);
        }

        self.setup.order = self.order_for_dealing();
        if self.setup.width.is_none() {
            let guide = self.outline()?;
            let most = guide.profile.induced_width;
            let fitting = width_to_fit(&self.instance, &guide, most, wanted, &self.budget);
            self.setup.width = Some(self.within(fitting)?.width);
        }
        self.setup.method = CUTSET;
        self.setup.options.set(part);
        Ok(self)
    }

    /// The parts must agree on it, and what a search finds depends on the clock.
    fn order_for_dealing(&self) -> OrderChoice {
        match &self.setup.order {
            OrderChoice::Searched(_) => Setup::DEFAULT_ORDER,
            order => order.clone(),
        }
    }

    /// With one more constraint, which deals the tuples of the ordering's first variables to the
    /// parts. It takes as many variables as have the `wanted` number of tuples.
    fn restricted(&self, Part { index, of }: Part, wanted: u64) -> Result<Self, Error> {
        let mut network = self.instance.network().clone();
        let (mut vars, mut tuples) = (Vec::new(), 1u128);
        let plan = Plan::outline(&self.instance, &self.order_for_dealing(), &self.budget);
        for &var in self.within(plan)?.ordering.vars() {
            if tuples < u128::from(wanted) && network.domain(var).len() > 1 {
                vars.push(var);
                tuples *= network.domain(var).len() as u128;
            }
        }
        let tuple_at = |mut number: u128| {
            let digit = |&var| {
                let size = network.domain(var).len() as u128;
                let value = ValueId((number % size) as u32);
                number /= size;
                Some(value)
            };
            vars.iter().map(digit).collect_vec()
        };
        let numbers = std::iter::successors(Some(u128::from(index)), |number| {
            Some(number + u128::from(of))
        });
        let own = Tuples::new(
            vars.len(),
            numbers.take_while(|&number| number < tuples).map(tuple_at),
        );
        network.add_constraint(Constraint::listing(&vars, own));
        let ordering = self.instance.document.ordering.clone();
        Ok(self.with_document(Document {
            ordering,
            ..network.into()
        }))
    }
}
