//! Reads a TOML file into a struct that derives `Deserialize`.
//!
//! The `toml` crate could do that too. This reader differs in what it forgives and how it
//! complains: keys may be in any letter case, an unknown key gets a suggestion, and every error is
//! a placed [`Diagnostic`] in the same words as those for a network file.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, DeserializeOwned, IntoDeserializer, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use toml::de::DeValue;

use super::diagnostic::{Diagnostic, Read};
use super::item::{self, Fields, Item};
use crate::base::text::suggestion;

/// `T` must have a field `version`, or files that state theirs are refused.
pub fn read<T: DeserializeOwned>(text: &str) -> Read<T> {
    let root = item::parse(text)?;
    T::deserialize(Node::Value {
        item: Item::new(&root, text),
        key: "",
    })
}

/// A value with its place in the file, for the errors that only show after reading.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Located<T> {
    pub value: T,
    span: Range<usize>,
}

/// A variable's name, or a key's. One that is a number may go without quotes.
#[derive(Clone, Debug, Serialize)]
pub struct Name(pub String);

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
pub enum OneOrMany<T> {
    One(T),
    Many(Vec<T>),
}

impl<T> Located<T> {
    pub fn place(&self, diagnostic: Diagnostic) -> Diagnostic {
        Diagnostic {
            span: Some(self.span.clone()),
            ..diagnostic
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.span.clone(), message)
    }
}

impl Located<String> {
    /// The choice with this name, in any letter case.
    pub fn one_of<T: Copy>(
        &self,
        kind: &str,
        choices: &[T],
        name: impl Fn(T) -> &'static str,
    ) -> Read<T> {
        let text = self.value.trim();
        let names: Vec<&str> = choices.iter().map(|&choice| name(choice)).collect();
        match names
            .iter()
            .position(|name| name.eq_ignore_ascii_case(text))
        {
            Some(index) => Ok(choices[index]),
            None => Err(self
                .error(format!("`{text}` is not one of the {kind}"))
                .hint(suggestion(text, kind, &names))),
        }
    }
}

/// For writing, where there is no place yet.
impl<T> From<T> for Located<T> {
    fn from(value: T) -> Self {
        Self { value, span: 0..0 }
    }
}

impl<T> OneOrMany<T> {
    pub fn as_slice(&self) -> &[T] {
        match self {
            Self::One(one) => std::slice::from_ref(one),
            Self::Many(many) => many,
        }
    }
}

impl<T: Serialize> Serialize for Located<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

/// TOML has no tuples, so the reader answers a request for one with a value and its place.
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Located<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (start, end, value) = Deserialize::deserialize(deserializer)?;
        Ok(Self {
            value,
            span: start..end,
        })
    }
}

impl<'de> Deserialize<'de> for Name {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct NameVisitor;
        impl Visitor<'_> for NameVisitor {
            type Value = Name;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a name")
            }

            fn visit_str<E>(self, name: &str) -> Result<Name, E> {
                Ok(Name(name.into()))
            }
        }
        deserializer.deserialize_identifier(NameVisitor)
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for OneOrMany<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct EitherVisitor<T>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>> Visitor<'de> for EitherVisitor<T> {
            type Value = OneOrMany<T>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a value, or a list")
            }

            fn visit_newtype_struct<D: Deserializer<'de>>(
                self,
                one: D,
            ) -> Result<Self::Value, D::Error> {
                T::deserialize(one).map(OneOrMany::One)
            }

            fn visit_seq<A: SeqAccess<'de>>(self, many: A) -> Result<Self::Value, A::Error> {
                Vec::deserialize(de::value::SeqAccessDeserializer::new(many)).map(OneOrMany::Many)
            }
        }
        deserializer.deserialize_any(EitherVisitor(PhantomData))
    }
}

impl de::Error for Diagnostic {
    fn custom<T: fmt::Display>(message: T) -> Self {
        Self::new(message.to_string())
    }
}

/// What serde is handed, one piece at a time.
#[derive(Clone)]
enum Node<'a> {
    /// `key` is the one that it stands under, which says what to call it in an error.
    Value {
        item: Item<'a>,
        key: &'a str,
    },
    Key(&'a str, Range<usize>),
    Offset(usize),
}

impl<'a> Node<'a> {
    fn item(&self) -> Read<(Item<'a>, &'a str)> {
        match *self {
            Self::Value { item, key } => Ok((item, key)),
            _ => Err(Diagnostic::new("a key can only be text")),
        }
    }
}

impl IntoDeserializer<'_, Diagnostic> for Node<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de> Deserializer<'de> for Node<'_> {
    type Error = Diagnostic;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self {
            Self::Offset(offset) => visitor.visit_u64(offset as u64),
            Self::Key(key, _) => visitor.visit_str(key),
            Self::Value { item, .. } if matches!(item.value(), DeValue::Array(_)) => {
                self.deserialize_seq(visitor)
            }
            Self::Value { .. } => visitor.visit_newtype_struct(self),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_some(self)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        let (item, _) = self.item()?;
        visitor.visit_bool(
            item.value()
                .as_bool()
                .ok_or_else(|| item.expected("true or false"))?,
        )
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_i64(self.item()?.0.integer()?)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        match self {
            Self::Value { item, .. } => visitor.visit_str(item.text()?),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_identifier<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        visitor.visit_str(self.item()?.0.name()?)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, _: usize, visitor: V) -> Read<V::Value> {
        let span = match &self {
            Self::Key(_, span) => span.clone(),
            _ => self.item()?.0.span(),
        };
        visitor.visit_seq(SeqDeserializer::new(
            [Self::Offset(span.start), Self::Offset(span.end), self].into_iter(),
        ))
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        let (item, key) = self.item()?;
        let items = item.list(&format!("a list of {key}"))?.into_iter();
        visitor.visit_seq(SeqDeserializer::new(
            items.map(|item| Self::Value { item, key }),
        ))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Read<V::Value> {
        let (item, key) = self.item()?;
        let entries = item.entries(&format!("a [{key}] section"))?.into_iter();
        let pair = |item::Entry {
                        key,
                        key_span,
                        item,
                        ..
                    }| (Self::Key(key, key_span), Self::Value { item, key });
        visitor.visit_map(MapDeserializer::new(entries.map(pair)))
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        known: &'static [&'static str],
        visitor: V,
    ) -> Read<V::Value> {
        let (item, key) = self.item()?;
        let fields: Fields = item.fields(&format!("a [[{key}]] section"), known, |_| None)?;
        visitor.visit_map(MapDeserializer::new(
            fields
                .iter()
                .map(|(key, item)| (key, Self::Value { item, key })),
        ))
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 u8 u16 u32 u64 f32 f64 char str bytes byte_buf unit unit_struct newtype_struct
        tuple_struct enum ignored_any
    }
}
