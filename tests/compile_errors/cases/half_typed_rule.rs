// A rule that is still being typed gives one error, and the next one is still there.
use lrmacro::grammar;

grammar! {
    grammar Keyword;
    tokens char { 'a' => "a", 'b' => "b" }
    rule
    pub rule next -> u8 { "a" => 1 }
}

grammar! {
    grammar Name;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule half
    pub rule next -> u8 { "a" => 1 }
}

grammar! {
    grammar Parameters;
    tokens char { 'a' => "a", 'b' => "b" }
    rule half<X,
    pub rule next -> u8 { "a" => 1 }
}

grammar! {
    grammar Arrow;
    tokens char { 'a' => "a", 'b' => "b" }
    pub rule half ->
    pub rule next -> u8 { "a" => 1 }
}

grammar! {
    grammar Type;
    tokens char { 'a' => "a", 'b' => "b" }
    rule half -> Vec<
    pub rule next -> u8 { "a" => 1 }
}

grammar! {
    grammar WholeType;
    tokens char { 'a' => "a", 'b' => "b" }
    rule half -> u8
    pub rule next -> u8 { "a" => 1 }
}

grammar! {
    grammar Path;
    tokens char { 'a' => "a", 'b' => "b" }
    rule half -> std:: { "b" }
    pub rule next -> u8 { "a" => 1 }
}

fn main() {
    let _: Option<u8> = Keyword::next().parse(['a']).ok();
    let _ = (Name::next(), Name::half(), Parameters::next(), Arrow::next(), Arrow::half());
    let _ = (Type::next(), WholeType::next(), Path::next());
}
