//! Tokens and values that note all that happens to them.

use std::{cell::RefCell, fmt, hash::Hasher, rc::Rc};

/// The events of one parse, in order.
#[derive(Clone, Default)]
pub struct Log(Rc<RefCell<Vec<String>>>);

/// Notes that it is dropped.
pub struct Value(String, Log);

/// One type of value.
#[derive(Debug)]
pub struct A(pub Value);

/// Another.
#[derive(Debug)]
pub struct B(pub Value);

/// A character, with a value that its terminal may carry.
pub struct Token(pub char, pub A);

impl Log {
    pub(crate) fn note(&self, event: String) {
        self.0.borrow_mut().push(event);
    }

    pub(crate) fn events(&self) -> Vec<String> {
        self.0.take()
    }

    pub(crate) fn token(&self, at: usize, c: char) -> Token {
        self.note(format!("pull {c} at {at}"));
        Token(c, A(Value(format!("{c}{at}"), self.clone())))
    }

    /// Notes a call, and gives a value that depends on all its arguments.
    pub fn action(&self, number: u32, arguments: &[&dyn fmt::Debug]) -> Value {
        let (event, mut hasher) = (format!("action {number} of {arguments:?}"), std::hash::DefaultHasher::new());
        hasher.write(event.as_bytes());
        self.note(event);
        Value(format!("{:x}", hasher.finish()), self.clone())
    }

    /// Fails now and then.
    pub fn may_fail(&self) -> Result<(), String> {
        let count = self.0.borrow().len();
        if count % 23 == 22 { Err(format!("after {count} events")) } else { Ok(()) }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Drop for Value {
    fn drop(&mut self) {
        self.1.note(format!("drop {}", self.0));
    }
}
