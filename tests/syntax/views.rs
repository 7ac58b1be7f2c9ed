//! The typed views.

use lrcore::syntax::{Node, Tree};

lrmacro::grammar! {
    #[syntax(mod cst)]
    grammar Calls;
    tokens u8 {
        #[node(Word)] b'a'..=b'z' => WORD,
        b'0'..=b'9' => DIGIT,
        b'(' => "(", b')' => ")", b',' => COMMA, b':' => ":", b'+' => "+", b'-' => "-", b'!' => "!",
        #[node(Option)] b' ' => _,
    }
    #[node(Call)]
    pub rule call {
        name:WORD "(" arguments:sep_trailing<argument, COMMA> ")" r#type:(":" WORD)? mut marks:"!"*,
        _sign:sign name:WORD,
    }
    rule sign { "+", "-" }
    rule argument { call, DIGIT }
}

fn tree(text: &str) -> Tree<cst::Kind> {
    Calls::call().syntax(text.len(), text.bytes())
}

fn call(tree: &Tree<cst::Kind>) -> cst::Call<'_> {
    tree.root().children().find_map(cst::Call::cast).unwrap()
}

#[test]
fn a_binding_gives_views_or_nodes_without_punctuation() {
    let text = "f(1, g(), 2,) : t!!";
    let tree = tree(text);
    let (name, ty): (cst::Word<'_>, cst::Word<'_>) = (call(&tree).name().unwrap(), call(&tree).r#type().unwrap());
    assert_eq!((&text[name.node().span()], &text[ty.node().span()]), ("f", "t"));
    let arguments: Vec<Node<'_, cst::Kind>> = call(&tree).arguments().collect();
    assert_eq!(arguments.iter().map(|node| &text[node.span()]).collect::<Vec<_>>(), ["1", "g()", "2"]);
    assert_eq!((call(&tree).marks().count(), call(&tree).sign()), (2, None));
    assert!(cst::Word::cast(tree.root()).is_none());
}

#[test]
fn alternatives_that_share_a_kind_share_its_methods() {
    let tree = tree("-x");
    assert_eq!(call(&tree).sign().unwrap().terminal(), Some("-"));
    assert_eq!(call(&tree).name().unwrap().node().span(), 1..2);
    assert_eq!((call(&tree).arguments().count(), call(&tree).r#type()), (0, None));
}

#[test]
fn a_missing_token_is_bound_like_any_other() {
    let tree = tree("f():");
    let ty = call(&tree).r#type().unwrap().node();
    assert_eq!((ty.is_missing(), ty.span(), ty.terminal()), (true, 4..4, Some("WORD")));
}

#[test]
fn a_long_list_is_bound_across_its_chunks() {
    let tree = tree(&format!("f({})", "1, g(2), ".repeat(5000)));
    assert_eq!(call(&tree).arguments().count(), 10_000);
    assert!(call(&tree).arguments().all(|node| node.terminal() == Some("DIGIT") || node.kind() == cst::Kind::Call));
}

#[test]
fn the_module_finds_a_renamed_lrcore() {
    assert_eq!(renamed::kinds(), 2);
}

mod renamed {
    use lrcore as runtime;

    lrmacro::grammar! {
        #[crate = runtime]
        #[syntax(mod bare)]
        grammar Bare<T: Default>(unused: T);
        tokens u8 { _ => BYTE }
        #[node(Some)] pub rule byte { BYTE }
    }

    lrmacro::grammar! {
        #[crate = self::runtime]
        #[cfg_attr(test, syntax(mod relative))]
        grammar Relative;
        type Span = std::ops::Range<u32>;
        tokens u8 { _ => BYTE }
        #[node(Byte)] pub rule byte { BYTE }
    }

    pub(super) fn kinds() -> usize {
        let mut parser = Bare::byte(());
        let () = parser.context().unused;
        parser.syntax(1, [0]).root().children().filter_map(bare::Some::cast).count()
            + Relative::byte().syntax(1, [(0, 0..1)]).root().children().filter_map(relative::Byte::cast).count()
    }
}
