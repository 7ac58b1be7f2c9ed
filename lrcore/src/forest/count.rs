//! Counts trees modulo enough primes, and puts the remainders together.
//!
//! A long number for each part would take memory quadratic in the input. This way a part needs a word or two.

use super::parts::{Parts, Way};

/// The primes lie between 2^31 and 2^32, so that a product and a sum fit a word.
const BITS_A_PRIME: f64 = 31.0;
/// The base of a long number, which has nine decimal digits a place.
const BILLION: u64 = 1_000_000_000;

/// The binary logarithm of the number of trees, up to rounding.
pub(super) fn bits(parts: &Parts) -> f64 {
    let bits = parts.evaluate(0.0, |ways, bits: &[f64]| {
        let own = || ways.iter().map(|way| bits[way.first as usize] + bits[way.rest as usize]);
        let most = own().fold(0.0, f64::max);
        most + own().map(|bits| (bits - most).exp2()).sum::<f64>().log2()
    });
    bits[parts.root() as usize]
}

pub(super) fn decimal(parts: &Parts) -> String {
    let exact = parts.evaluate(Some(1u64), |ways, counts| {
        let own = |way: &Way| counts[way.first as usize]?.checked_mul(counts[way.rest as usize]?);
        ways.iter().try_fold(0u64, |sum, way| sum.checked_add(own(way)?))
    });
    if let Some(count) = exact[parts.root() as usize] {
        return count.to_string();
    }

    let large: Vec<u32> = (0..=parts.root()).filter(|&part| exact[part as usize].is_none()).collect();
    let mut remainders = vec![0; exact.len()];
    // `count` is right modulo `product`, which is that of the primes so far.
    let (mut count, mut product) = (Vec::new(), vec![1]);
    for prime in primes().take((bits(parts) / BITS_A_PRIME) as usize + 2) {
        for &part in &large {
            let of = |part: u32| exact[part as usize].map_or(remainders[part as usize], |count| count % prime);
            let sum = parts.ways(part).iter().fold(0, |sum, way| (sum + of(way.first) * of(way.rest)) % prime);
            remainders[part as usize] = sum;
        }
        let missing = (remainders[parts.root() as usize] + prime - remainder(&count, prime)) % prime;
        add_multiple(&mut count, &product, missing * inverse(remainder(&product, prime), prime) % prime);
        let factor = std::mem::take(&mut product);
        add_multiple(&mut product, &factor, prime);
    }
    let digits: String = count.iter().rev().map(|place| format!("{place:09}")).collect();
    digits.trim_start_matches('0').to_owned()
}

fn primes() -> impl Iterator<Item = u64> {
    let is_prime = |&odd: &u64| {
        // No composite below 2^32 passes Miller and Rabin's test for all of these bases.
        let twos = (odd - 1).trailing_zeros();
        [2, 7, 61].into_iter().all(|base| {
            let first = power(base, (odd - 1) >> twos, odd);
            let mut squares = std::iter::successors(Some(first), |last| Some(last * last % odd)).take(twos as usize);
            first == 1 || squares.any(|square| square == odd - 1)
        })
    };
    (1 << 31..1 << 32).rev().step_by(2).filter(is_prime)
}

fn power(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..32).rev().fold(1, |power, bit| {
        let square = power * power % modulus;
        if exponent >> bit & 1 == 1 { square * base % modulus } else { square }
    })
}

fn inverse(number: u64, prime: u64) -> u64 {
    power(number, prime - 2, prime)
}

/// The least significant place of a long number is first.
fn remainder(long: &[u64], prime: u64) -> u64 {
    long.iter().rev().fold(0, |rest, place| (rest * BILLION + place) % prime)
}

fn add_multiple(sum: &mut Vec<u64>, long: &[u64], factor: u64) {
    let (mut at, mut carry) = (0, 0);
    while at < long.len() || carry > 0 {
        if at == sum.len() {
            sum.push(0);
        }
        carry += sum[at] + long.get(at).map_or(0, |place| place * factor);
        (sum[at], carry, at) = (carry % BILLION, carry / BILLION, at + 1);
    }
}
