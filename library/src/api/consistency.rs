//! Enforcing local consistency.

use super::{Error, Network, Options, Value, Work};
use crate::base::{ValueId, VarId, threads};
use crate::engine::Run;
use crate::methods::consistency::{self, ARC_CONSISTENCY, Remains};
use crate::network::bit_matrix::members;

/// The values and pairs that are left once a network has been made consistent. Every solution uses
/// only these.
#[derive(Clone, Debug)]
pub struct Consistent {
    network: Network,
    remains: Remains,
}

impl Network {
    /// Enforces arc consistency, or what [`Options::method`] names: path consistency, the
    /// directional form of either, or the minimal network. All but arc consistency need
    /// constraints on at most two variables. `None` means that there is proved to be no solution.
    ///
    /// ```
    /// use tdcsp::{Network, Options, Value};
    ///
    /// let text = "constraints = ['A < B', 'B < C']\n[variables]\nA = '1..4'\nB = '1..4'\nC = '1..4'";
    /// let left = Network::parse("chain.toml", text)?.enforce(&Options::default())?;
    /// let values = left.and_then(|left| left.values("B"));
    /// assert_eq!(values, Some(vec![Value::Int(2), Value::Int(3)]));
    /// # Ok::<(), tdcsp::Error>(())
    /// ```
    pub fn enforce(&self, options: &Options) -> Result<Option<Consistent>, Error> {
        threads::run(|| {
            let mut work = Work::new(self, options, None)?;
            work.choose_method("enforce consistency", consistency::is_one, ARC_CONSISTENCY)?;
            let remains = consistency::enforce(&mut Run::unwatched(
                &work.instance,
                &work.setup,
                &work.budget,
            ))
            .map_err(|halt| work.failed(&halt.failure(&work.budget, work.setup.method)))?;
            Ok(remains.map(|remains| Consistent {
                network: self.clone(),
                remains,
            }))
        })
    }
}

impl Consistent {
    /// The values that are left to a variable. `None` if there is no such variable.
    pub fn values(&self, name: &str) -> Option<Vec<Value>> {
        let var = self.network.inner().find(name)?;
        Some(
            members(&self.remains.domains[var])
                .map(|value| self.value(var, value))
                .collect(),
        )
    }

    /// The pairs that are left to two variables. `None` unless they are two different variables.
    pub fn pairs(&self, first: &str, second: &str) -> Option<Vec<[Value; 2]>> {
        let network = self.network.inner();
        let a = network.find(first)?;
        let b = network.find(second).filter(|_| first != second)?;
        let pair = |(row, column)| {
            [
                self.value(a, ValueId::new(row)),
                self.value(b, ValueId::new(column)),
            ]
        };
        Some(self.remains.relation(a, b).pairs().map(pair).collect())
    }

    fn value(&self, var: VarId, value: ValueId) -> Value {
        self.network.inner().value(var, value).into()
    }
}
