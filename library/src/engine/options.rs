//! A setup's room for options that only one family understands.

use std::any::{Any, TypeId};
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;

/// At most one value of each type. A type that is absent has its default.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options(BTreeMap<TypeId, Arc<dyn Value>>);

impl Options {
    pub fn get<T: Any + Clone + Default>(&self) -> T {
        let value = self.0.get(&TypeId::of::<T>());
        value
            .and_then(|value| (&**value as &dyn Any).downcast_ref().cloned())
            .unwrap_or_default()
    }

    pub fn set<T: OptionValue>(&mut self, value: T) {
        // Defaults are not stored, so that equal options compare equal.
        if value == T::default() {
            self.0.remove(&TypeId::of::<T>());
        } else {
            self.0.insert(TypeId::of::<T>(), Arc::new(value));
        }
    }
}

/// The option that shows the inner steps of some steps, which each method numbers in its own way.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum SteppedInto {
    #[default]
    None,
    These(Vec<u64>),
    All,
}

impl SteppedInto {
    pub fn contains(&self, number: u64) -> bool {
        match self {
            Self::None => false,
            Self::These(numbers) => numbers.contains(&number),
            Self::All => true,
        }
    }

    pub fn and(self, number: u64) -> Self {
        match self {
            Self::None => Self::These(vec![number]),
            Self::These(numbers) => Self::These([numbers, vec![number]].concat()),
            Self::All => Self::All,
        }
    }
}

pub trait OptionValue: Any + Debug + Default + Eq + Send + Sync {}

impl<T: Any + Debug + Default + Eq + Send + Sync> OptionValue for T {}

/// An option whose type is forgotten.
trait Value: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + Eq + Send + Sync> Value for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

impl PartialEq for dyn Value {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other)
    }
}

impl Eq for dyn Value {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_kept_by_type_and_a_default_is_as_good_as_none() {
        let (mut options, mut other) = (Options::default(), Options::default());
        options.set(3_u8);
        other.set(4_u8);
        assert_eq!((options.get::<u8>(), options.get::<u16>()), (3, 0));
        assert_ne!(options, other);
        other.set(3_u8);
        assert_eq!(options, other);
        options.set(0_u8);
        assert_eq!(options, Options::default());
    }
}
