//! A parser without `std`. If anything linked `std`, its panic handler would clash with this one.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings)]

extern crate alloc;

use alloc::vec::Vec;
use core::ops::Range;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

lrmacro::grammar! {
    grammar Digits;
    type Error = Range<usize>;
    tokens u8 { #[insert(b'1')] byte @ b'0'..=b'9' => DIGIT(byte: u8), b',' => ",", b'!' => "!" }
    pub rule list -> Vec<u8> { sep_trailing<item, ","> }
    rule item -> u8 { byte:DIGIT #[message("no")] "!"? => byte.checked_sub(b'1').ok_or(span!())?, error => 0 }
}

pub fn parse(input: &[u8]) -> Option<Vec<u8>> {
    let mut parser = Digits::list();
    parser.parse(input.iter().copied()).ok().or_else(|| parser.repair(input.iter().copied()).value)
}
