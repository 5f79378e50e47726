//! A list item that names a kind, as `gwo` and `{use: gwo, label: GWO}` both do.

use serde::Deserialize;
use serde::de::{self, DeserializeOwned, Visitor};
use serde_json::{Map, Value};

use super::{Fault, Step, Within, from_value, unknown};

/// An item with the keys `Shared`, which every kind has, and further keys of its own kind.
#[derive(Debug, Clone)]
pub struct Entry<Shared> {
    /// The value of `use`.
    pub kind: String,
    /// The keys that every kind has.
    pub shared: Shared,
    /// The other keys.
    pub own: Map<String, Value>,
}

/// The own keys of a kind that has none.
#[derive(Debug, Default, Deserialize, schemars::JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct NoKeys {}

impl<Shared: DeserializeOwned> Entry<Shared> {
    /// Splits an item into its kind and the two sets of keys.
    pub fn parse(item: &Value) -> Result<Self, Fault> {
        let (kind, mut own) = match item {
            Value::String(kind) => (kind.clone(), Map::new()),
            Value::Object(map) => {
                let mut own = map.clone();
                let kind = own.shift_remove("use").ok_or_else(|| without_use::<Shared>(map))?;
                (from_value(&kind).within("use")?, own)
            }
            _ => return Err(Fault::new("expected a name, or a map with the key `use`")),
        };
        let shared = fields::<Shared>().iter().filter_map(|&key| own.shift_remove_entry(key));
        let shared = from_value(&Value::Object(shared.collect()))?;
        Ok(Self { kind, shared, own })
    }

    /// Reads the kind's own keys as a `T`.
    pub fn own<T: DeserializeOwned>(&self) -> Result<T, Fault> {
        from_value(&Value::Object(self.own.clone())).map_err(Self::widen)
    }

    /// Lets the suggestion for an unknown own key name a shared key too.
    pub fn widen(mut fault: Fault) -> Fault {
        if let (Some(own), [Step::Key(key)]) = (fault.known_keys, fault.steps.as_slice()) {
            fault.message = unknown("key", key, own.iter().chain(fields::<Shared>()));
        }
        fault
    }
}

fn without_use<Shared: DeserializeOwned>(map: &Map<String, Value>) -> Fault {
    let stray = map.keys().find(|key| !fields::<Shared>().contains(&key.as_str()));
    let hint = "the key `use` is missing: write `name`, or `{use: name, ...}`";
    match stray {
        Some(key) if strsim::damerau_levenshtein(&key.to_lowercase(), "use") <= 1 => {
            Fault::new(format!("unknown key `{key}`; did you mean `use`?")).at(key.as_str())
        }
        _ => Fault::new(hint),
    }
}

/// The keys of a struct, which it tells to any deserializer.
fn fields<T: DeserializeOwned>() -> &'static [&'static str] {
    struct Probe;

    impl<'de> de::Deserializer<'de> for Probe {
        type Error = Fault;

        serde::forward_to_deserialize_any! {
            bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit
            unit_struct newtype_struct seq tuple tuple_struct map enum identifier ignored_any
        }

        fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Fault> {
            Err(Fault::new(""))
        }

        fn deserialize_struct<V: Visitor<'de>>(
            self,
            _: &'static str,
            fields: &'static [&'static str],
            _: V,
        ) -> Result<V::Value, Fault> {
            Err(Fault { known_keys: Some(fields), ..Fault::new("") })
        }
    }

    T::deserialize(Probe).err().and_then(|fault| fault.known_keys).unwrap_or_default()
}
