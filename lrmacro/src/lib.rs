//! The [`grammar!`] macro: an LR parser for your own tokens and syntax tree, built at compile time.
//!
//! Generated code runs on the driver in [`lrcore`], so a crate that uses the macro depends on both. The
//! macro's own page lists all of its notation.
//!
//! A grammar says which of your tokens is which terminal, and then has rules, whose actions build your values:
//!
//! ```
//! #[derive(Debug, PartialEq)]
//! enum Tree<'s> { Word(&'s str), Call(&'s str, Vec<Tree<'s>>) }
//!
//! lrmacro::grammar! {
//!     grammar Calls<'s>;
//!
//!     // A `match` on the token. A terminal may carry a binding as its value.
//!     tokens &'s str {
//!         "(" => "(", ")" => ")", "," => ",",
//!         #[name("a word")] word => WORD(word: &'s str),
//!     }
//!
//!     // A `pub rule` is an entry point. `x:symbol` binds a value for the action.
//!     pub rule tree -> Tree<'s> {
//!         word:WORD => Tree::Word(word),
//!         callee:WORD "(" arguments:sep<tree, ","> ")" => Tree::Call(callee, arguments),
//!     }
//! }
//!
//! // Any iterator of tokens will do, with or without spans.
//! let tree = Calls::tree().parse("f ( x )".split(' '));
//! assert_eq!(tree, Ok(Tree::Call("f", vec![Tree::Word("x")])));
//!
//! let error = Calls::tree().parse("f ( x , )".split(' ')).unwrap_err();
//! assert_eq!(error.to_string(), "expected a word, found `)`");
//! ```
//!
//! Where one token of lookahead cannot decide, the grammar does not compile. The error draws both readings and names a
//! fix, here `precedence { left "-"; }`:
//!
//! ```compile_fail
//! lrmacro::grammar! {
//!     grammar Differences;
//!     tokens char { '-' => "-", '1' => "1" }
//!     pub rule expr { expr "-" expr, "1" }
//! }
//! ```

/// `quote!`, with the macro's own local variables out of the user's reach.
macro_rules! code {
    ($($tokens:tt)*) => {
        ::quote::quote_spanned!(::proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

mod arms;
mod conditions;
mod conflicts;
mod emit;
mod glue;
mod plan;
#[cfg(test)]
mod tests;

use conditions::Configured;
use lrdsl::Report;
use plan::Plan;
use proc_macro2::TokenStream;

/// Declares a struct with a function for each `pub rule`, which returns an [`lrcore::Parser`].
///
/// ```
/// enum Token { Num(f64), Plus, Star, Open, Close }
///
/// lrmacro::grammar! {
///     grammar Calc;
///
///     tokens Token {
///         Token::Num(n) => NUM(n: f64),
///         Token::Plus => "+",
///         Token::Star => "*",
///         Token::Open => "(",
///         Token::Close => ")",
///     }
///
///     precedence {
///         left "+";
///         left "*";
///     }
///
///     pub rule expr -> f64 {
///         a:expr "+" b:expr => a + b,
///         a:expr "*" b:expr => a * b,
///         "(" expr ")",
///         NUM,
///     }
/// }
///
/// let tokens = [Token::Num(1.0), Token::Plus, Token::Num(2.0), Token::Star, Token::Num(3.0)];
/// assert_eq!(Calc::expr().parse(tokens), Ok(7.0));
/// ```
///
/// | Part | Meaning |
/// |---|---|
/// | `grammar Name<..>(params) where ..;` | Declares the struct. Parameters are its fields, and actions its `&mut self` methods. |
/// | `type Error = E;` | Lets actions use `?` and `return Err(..)`. |
/// | `type Span = S;` | A span type that implements [`lrcore::Span`], in place of `Range<usize>`. |
/// | `tokens T { pattern => terminal, .. }` | A `match` on your token. A terminal is a string, a character or a name. `NAME(binding: Type)` carries a value, and `_` skips the token. |
/// | `a else b`, `a else _`, `a b` | Right of an arm's `=>`: the first reading that fits; skip if none does; a token that is several terminals. |
/// | `#[name("..")]`, `#[insert(expr)]`, `#[layout]` | On an arm: how messages name the terminal; its value when a repair inserts it; that it stretches no span. |
/// | `precedence { left ..; right ..; nonassoc ..; level ..; }` | Lowest first, with Yacc's meaning. `#[prec(T)]` gives an alternative that of `T`. |
/// | `rule name -> Type { alternative, .. }` | `pub rule` is an entry point. `#[inline]` writes a rule out at each use. |
/// | `x:symbol`, `mut x:symbol`, `(a, b):symbol` | Binds a value. |
/// | `=> expr` | The action. Without one, the one symbol that carries a value gives the result. |
/// | `x?`, `x*`, `x+`, `(a b)`, `(a \| b)` | An `Option`, a `Vec`, a `Vec`, a tuple, the common value. |
/// | `rule name<X> -> Vec<X>` | A parameterised rule. Built in: `sep<X, S>`, `sep1<X, S>`, `sep_trailing<X, S>`. |
/// | `span!()`, `span!(x)` | In an action: the span of the alternative, or of a binding. |
/// | `error` | Where [`recover`](lrcore::Parser::recover) may go on after an error. |
/// | `#[message("..")]` | Before a symbol: what to say when it was due and did not come. |
/// | `#[conflict(win)]`, `#[conflict(lose)]` | On an alternative or a rule: finishing it wins or loses the conflicts that precedence leaves. |
/// | `#[direct]` | `parse` also runs the automaton as generated functions, at about the speed of a hand-written parser. |
/// | `#[conflict(fork)]`, `#[glr]`, `a or b` | The parser tries every action: where finishing that alternative is in a conflict; in every conflict; for a token's readings. |
/// | `#[rank(N)]`, `#[ambiguous(first)]` | Of two readings of one stretch, the alternative with the higher rank wins; or else the earlier and longer one. |
/// | `#[lookahead(K)]` | On the grammar: K tokens, at most 4, must settle each conflict. |
/// | `#[name("..")]`, `#[feedback]` | On a rule: how messages name what can start it; that its action steers the lexer or a guard. |
/// | `#[syntax(pub mod cst)]` | On the grammar: gives the parser [`syntax`](lrcore::Parser::syntax), and declares a module with `Kind` and typed views. |
/// | `#[node(Name)]` | On a rule, an alternative or an arm: it makes a node or a leaf of `Kind::Name`. |
/// | `#[cfg(..)]` | On any part: removes it before the table is built. |
/// | `#[crate = path]`, `#[crate(macro = path)]` | On the grammar: where to find `lrcore`, and this macro. |
/// | `#[algorithm(..)]` | On the grammar: `ielr` (the default), `lalr`, `lr1`, `slr` or `lr0`. |
/// | `#[max_states(N)]` | On the grammar: changes the limit on the table's states. |
/// | `#[expect_conflicts(shift_reduce = N, reduce_reduce = M)]` | On the grammar: accepts so many conflicts, settled as Yacc does. Otherwise a conflict is a compile error. |
#[proc_macro]
pub fn grammar(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(input.into()).into()
}

fn expand(input: TokenStream) -> TokenStream {
    let input = match conditions::settle(input) {
        Configured::Grammar(grammar) => grammar,
        Configured::Calls(calls) => return calls,
    };
    let mut report = Report::default();
    let Some(program) = lrdsl::read(input, &mut report) else {
        return emit::diagnostics::all(&report);
    };
    conflicts::check(&program, &mut report);
    let plan = Plan::new(&program, &mut report);
    emit::grammar(&program, &plan, &report)
}
