//! Instances for tests, with no errors to handle.

use crate::engine::Instance;
use crate::formats::{self, examples};
use crate::methods;

impl Instance {
    pub fn example(name: &str) -> Self {
        Self::parse(name, examples::find(name).unwrap().text)
    }

    pub fn parse(name: &str, text: &str) -> Self {
        Self::new(formats::read(name, text.as_bytes(), &methods::names()).unwrap())
    }
}
