//! A random grammar, of the parts that languages are made of and of some that none is.

use tests::Rng;

/// The terminals that carry a value. The others are literals.
const VALUED: &str = "abcd";
const LITERALS: &str = "efghijklmnopqrstuvwxyz()[]{}<>+-*/=,;:!";

struct Draft<'r> {
    rng: &'r mut Rng,
    /// For each rule, its type: `A`, `B`, or none.
    types: Vec<Option<char>>,
    /// How many literals have been handed out. Most are used once, which keeps conflicts few.
    used: usize,
    actions: usize,
    levels: Vec<String>,
    has_spans: bool,
    may_fail: bool,
}

pub fn grammar(rng: &mut Rng) -> String {
    let usual = rng.pick(&[Some('A'), Some('A'), Some('A'), None]);
    let count = rng.between(2, 9);
    let mut types: Vec<_> =
        (0..count).map(|_| if rng.chance(80) { usual } else { rng.pick(&[Some('B'), None]) }).collect();
    types[0] = Some('A');
    let (has_spans, may_fail) = (rng.chance(60), rng.chance(30));
    let mut draft = Draft { rng, types, used: 0, actions: 0, levels: Vec::new(), has_spans, may_fail };
    let rules: String = (0..count).map(|rule| draft.rule(rule)).collect();
    let maybe = draft.alternative(Some('B'), &[]);
    let algorithm = draft.rng.pick(&["ielr", "ielr", "lalr", "lalr", "lr1", "slr"]);
    let (tokens, levels) = (draft.tokens(), draft.levels.concat());
    let precedence = if levels.is_empty() { levels } else { format!("precedence {{ {levels} }}") };
    format!(
        "#[algorithm({algorithm})] #[allow(unused)] pub grammar Language(log: Log); type Error = String;\n\
         tokens Token {{ {tokens} }}\n{precedence}\n{rules}#[inline] rule nothing -> B {{ {maybe} }}\n"
    )
}

impl Draft<'_> {
    fn literal(&mut self) -> String {
        let index = if self.rng.chance(80) { self.used } else { self.rng.below(self.used + 1) };
        self.used += usize::from(index == self.used);
        format!("'{}'", char::from(LITERALS.as_bytes()[index % LITERALS.len()]))
    }

    fn valued(&mut self) -> String {
        char::from(self.rng.pick(VALUED.as_bytes())).to_ascii_uppercase().into()
    }

    fn any_rule(&mut self) -> String {
        format!("r{}", self.rng.below(self.types.len()))
    }

    fn symbol(&mut self) -> String {
        match self.rng.below(20) {
            0..6 => self.literal(),
            6..9 => self.valued(),
            9..14 => self.any_rule(),
            14 => format!("{}?", self.literal()),
            15 => format!("({} {})?", self.literal(), self.any_rule()),
            16 => format!("({} {})*", self.literal(), self.any_rule()),
            17 => format!("sep<{}, {}>", self.any_rule(), self.literal()),
            18 => format!("{}+", self.valued()),
            _ => "nothing".into(),
        }
    }

    fn rule(&mut self, rule: usize) -> String {
        let (own, ty) = (format!("r{rule}"), self.types[rule]);
        let next = if rule + 1 < self.types.len() { format!("r{}", rule + 1) } else { self.valued() };
        let mut alternatives = Vec::new();
        let passes = self.types.get(rule + 1).map_or(Some('A'), |&ty| ty) == ty && self.rng.chance(90);
        alternatives.push(if passes { format!("{next},") } else { self.alternative(ty, &[&next]) });
        for _ in 0..self.rng.between(1, 3) {
            let (first, second, any) = (self.literal(), self.literal(), self.any_rule());
            let symbols: Vec<String> = (0..self.rng.between(1, 4)).map(|_| self.symbol()).collect();
            let symbols: Vec<&str> = symbols.iter().map(String::as_str).collect();
            let lower = format!("r{}", self.rng.between(rule, self.types.len() - 1));
            let alternative = match self.rng.below(16) {
                0..3 => vec![&*own, &first, &next],
                3 => vec![&*next, &first, if self.rng.chance(50) { &own } else { &next }],
                4..7 => {
                    let (kind, at) =
                        (self.rng.pick(&["left", "left", "right", "nonassoc"]), self.rng.below(self.levels.len() + 1));
                    self.levels.insert(at, format!("{kind} {first};"));
                    [&*own, &first, &own][usize::from(self.rng.chance(25))..].to_vec()
                }
                7 => vec![&*first, &own],
                8 => vec![&*own, &first, &any, &second],
                9 | 10 => vec![&*first, &any, &second],
                11 => [&[&*first], &symbols[..]].concat(),
                12 => [&[&*lower, &first], &symbols[..]].concat(),
                13 if self.rng.chance(50) => vec![],
                13 => vec![&*own, &next],
                14 => vec!["nothing", &own, &first],
                _ => symbols,
            };
            let mark = if self.rng.chance(5) {
                self.rng.pick(&["#[conflict(win)]", "#[conflict(lose)]", "#[conflict(fork)]"])
            } else {
                ""
            };
            alternatives.push(format!("{mark} {}", self.alternative(ty, &alternative)));
        }
        let (visibility, ty) =
            (if rule == 0 { "pub" } else { "" }, ty.map(|ty| format!("-> {ty}")).unwrap_or_default());
        format!("{visibility} rule {own} {ty} {{\n{}\n}}\n", alternatives.join("\n"))
    }

    /// Its action notes all that it is given.
    fn alternative(&mut self, ty: Option<char>, symbols: &[&str]) -> String {
        let (mut written, mut shown) = (String::new(), String::new());
        for (index, symbol) in symbols.iter().enumerate() {
            if self.rng.chance(25) {
                written += &format!("{symbol} ");
                continue;
            }
            written += &format!("x{index}:{symbol} ");
            shown += &format!("&x{index}, ");
            if self.has_spans && self.rng.chance(40) {
                shown += &format!("&span!(x{index}), ");
            }
        }
        self.actions += 1;
        let span = if self.has_spans { "&span!()" } else { "" };
        let check = if self.may_fail && self.rng.chance(20) { "self.log.may_fail()?;" } else { "" };
        let value = ty.map(|ty| format!("{ty}(value)")).unwrap_or_default();
        format!("{written}=> {{ {check} let value = self.log.action({}, &[{shown}{span}]); {value} }}", self.actions)
    }

    fn tokens(&mut self) -> String {
        let mut arms = String::from("Token(' ', _) => _, ");
        let has_readings = self.rng.chance(30);
        for (index, c) in LITERALS.chars().enumerate() {
            let (other, name) =
                (char::from(LITERALS.as_bytes()[self.rng.below(self.used.clamp(1, LITERALS.len()))]), self.valued());
            let more = match self.rng.below(24) {
                _ if !has_readings || other == c || index >= self.used => String::new(),
                0..3 => format!("else {name}(value: A)"),
                3..5 => "else _".into(),
                5 => format!("else '{other}' '{other}'"),
                6 => format!("or '{other}'"),
                _ => String::new(),
            };
            let layout = if self.rng.chance(4) { "#[layout]" } else { "" };
            arms += &format!("{layout} Token('{c}', value) => '{c}' {more}, ");
        }
        for c in VALUED.chars() {
            arms += &format!("Token('{c}', value) => {}(value: A), ", c.to_ascii_uppercase());
        }
        // With more terminals than a mask has bits, they share some.
        for spare in 0..self.rng.pick(&[0, 0, 30]) {
            arms += &format!("Token('\\u{{{:x}}}', _) => \"spare{spare}\", ", 0x100 + spare);
        }
        arms
    }
}
