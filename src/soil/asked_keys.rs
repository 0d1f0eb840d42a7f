//! Which keys a soil model reads. A form shows only those.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::depth_profile::DepthProfile;
use super::parameters::Keys;
use super::read_soil;
use crate::base::message::Message;

/// A material that notes every key that it is asked for. It has some keys, whose values are all bad.
struct Listener {
    given: BTreeSet<&'static str>,
    asked: RefCell<BTreeSet<&'static str>>,
}

impl Keys for Listener {
    fn path(&self) -> &str {
        ""
    }

    fn surface(&self) -> Option<f64> {
        None
    }

    fn has(&self, key: &'static str) -> bool {
        self.asked.borrow_mut().insert(key);
        self.given.contains(key)
    }

    fn is_bare(&self, _key: &'static str) -> bool {
        false
    }

    fn optional(&self, key: &'static str) -> Option<f64> {
        self.has(key).then_some(f64::NAN)
    }

    fn number(&self, key: &'static str) -> f64 {
        self.optional(key).unwrap_or(f64::NAN)
    }

    fn profile(&self, key: &'static str) -> Option<DepthProfile> {
        self.optional(key).map(DepthProfile::constant)
    }

    fn flag(&self, key: &'static str) -> bool {
        self.has(key)
    }

    fn one_of(&self, keys: &[&'static str]) -> Option<&'static str> {
        self.asked.borrow_mut().extend(keys);
        keys.iter().copied().find(|key| self.given.contains(key))
    }

    fn error(&self, _key: Option<&'static str>, _message: Message) {}

    fn warn(&self, _key: Option<&'static str>, _message: Message) {}
}

/// The keys that the soil model with this name asks for. Some are asked for only once others are given.
pub fn asked_keys(model: &str) -> BTreeSet<&'static str> {
    let mut listener = Listener { given: BTreeSet::new(), asked: RefCell::default() };
    loop {
        read_soil(model, &listener);
        if *listener.asked.borrow() == listener.given {
            return listener.given;
        }
        listener.given = listener.asked.borrow().clone();
    }
}
