//! A user's crate in a temporary folder, with no profile settings and no workspace around it.

use crate::subject::Subject;
use benches::{
    notation::{Writer, each, name, terminals},
    process::{Fallible, run},
    timing::timed,
};
use clap::ValueEnum;
use std::{env, fs, path::Path, process::Command};
use tempfile::TempDir;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Tool {
    Ours,
    /// Ours with `#[direct]`
    Direct,
    Pomelo,
    Lalrpop,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Profile {
    Debug,
    Release,
}

pub struct Build {
    pub seconds: f64,
    /// Of the largest process.
    pub peak_kilobytes: u64,
    pub binary_bytes: u64,
}

pub struct UserCrate<'s> {
    pub tool: Tool,
    subject: &'s Subject,
    writer: Writer<'s>,
    folder: TempDir,
}

impl<'s> UserCrate<'s> {
    /// Writes the crate, and downloads its dependencies so that no build waits for the network.
    pub fn create(subject: &'s Subject, tool: Tool, default_features: bool, keep: bool) -> Fallible<Self> {
        let folder = tempfile::Builder::new().prefix("user-crate-").disable_cleanup(keep).tempdir()?;
        if keep {
            eprintln!("keeping {}", folder.path().display());
        }
        let user = Self { tool, subject, writer: Writer { grammar: &subject.grammar, revision: 0 }, folder };
        fs::create_dir(user.folder.path().join("src"))?;
        user.write("Cargo.toml", &user.manifest(default_features))?;
        user.write("src/main.rs", &user.main())?;
        if tool == Tool::Lalrpop {
            user.write("build.rs", "fn main() { lalrpop::process_src().unwrap() }\n")?;
        }
        user.write_grammar()?;
        run(user.command("cargo").arg("fetch"), &[0])?;
        Ok(user)
    }

    pub fn clean(&self) -> Fallible {
        run(self.command("cargo").arg("clean"), &[0]).map(drop)
    }

    pub fn edit_one_action(&mut self) -> Fallible {
        self.writer.revision += 1;
        self.write_grammar()
    }

    pub fn build(&self, profile: Profile) -> Fallible<Build> {
        let (profile, output) = match profile {
            Profile::Debug => ("dev", "target/debug/user"),
            Profile::Release => ("release", "target/release/user"),
        };
        let mut command = self.command("time");
        command.args(["--format=%M", "--output=peak", "cargo", "build", "--offline", "--profile", profile]);
        let (result, seconds) = timed(|| run(&mut command, &[0]));
        if !String::from_utf8_lossy(&result?.stderr).contains("Compiling user") {
            return Err("cargo did not notice the edit".into());
        }
        let peak_kilobytes = fs::read_to_string(self.folder.path().join("peak"))?.trim().parse()?;
        Ok(Build { seconds, peak_kilobytes, binary_bytes: fs::metadata(self.folder.path().join(output))?.len() })
    }

    /// A command that inherits no setting which would change a build.
    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        let prefixes = [
            "CARGO_BUILD_",
            "CARGO_INCREMENTAL",
            "CARGO_PROFILE_",
            "CARGO_TARGET_",
            "CARGO_TERM_",
            "RUSTC_",
            "RUSTFLAGS",
        ];
        for (key, _) in env::vars_os() {
            if prefixes.iter().any(|prefix| key.to_string_lossy().starts_with(prefix)) {
                command.env_remove(key);
            }
        }
        command.current_dir(self.folder.path());
        command
    }

    fn write(&self, path: &str, text: &str) -> Fallible {
        Ok(fs::write(self.folder.path().join(path), text)?)
    }

    fn write_grammar(&self) -> Fallible {
        match self.tool {
            Tool::Ours => self.write("src/grammar.rs", &self.writer.ours(self.subject.algorithm, "")),
            Tool::Direct => self.write("src/grammar.rs", &self.writer.ours(self.subject.algorithm, "#[direct]\n")),
            Tool::Pomelo => self.write("src/grammar.rs", &self.writer.pomelo()),
            Tool::Lalrpop => self.write("src/grammar.lalrpop", &self.writer.lalrpop()),
        }
    }

    fn manifest(&self, default_features: bool) -> String {
        let [lrcore, lrmacro] =
            ["../lrcore", "../lrmacro"].map(|path| Path::new(env!("CARGO_MANIFEST_DIR")).join(path));
        let dependencies = match self.tool {
            Tool::Ours | Tool::Direct => format!(
                "lrcore = {{ path = {lrcore:?}, default-features = {default_features} }}\n\
                 lrmacro = {{ path = {lrmacro:?} }}"
            ),
            Tool::Pomelo => r#"pomelo = "0.2.3""#.into(),
            // With a lexer of its own, a user turns off LALRPOP's.
            Tool::Lalrpop => r#"lalrpop-util = { version = "0.23", default-features = false, features = ["std"] }
                [build-dependencies]
                lalrpop = { version = "0.23", default-features = false }"#
                .into(),
        };
        format!("[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n")
    }

    /// A program that parses the terminals that its arguments number, so that none of the parser is optimised away.
    fn main(&self) -> String {
        let all = |prefix| each(terminals(self.writer.grammar), |id| format!("{prefix}{}, ", name(id)));
        let token = format!("#[derive(Debug, Clone, Copy)]\npub enum Token {{ {}}}", all(""));
        let start = name(self.writer.start());
        let (items, parse) = match self.tool {
            Tool::Ours | Tool::Direct => {
                (format!("{token}\ninclude!(\"grammar.rs\");"), format!("Language::{start}().parse(tokens).ok()"))
            }
            Tool::Pomelo => (
                "use parser::Token;\ninclude!(\"grammar.rs\");".into(),
                "tokens.into_iter()\
                 .try_fold(parser::Parser::new(), |mut parser, token| parser.parse(token).map(|()| parser))\
                 .and_then(parser::Parser::end_of_input).ok()"
                    .into(),
            ),
            Tool::Lalrpop => (
                format!("{token}\nlalrpop_util::lalrpop_mod!(grammar);"),
                format!("grammar::{start}Parser::new().parse(tokens).ok()"),
            ),
        };
        format!(
            "{items}

const TOKENS: &[Token] = &[{}];

fn fold(hash: u64, value: u64) -> u64 {{
    (hash.rotate_left(5) ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}}

fn main() {{
    let tokens = std::env::args().skip(1).map(|number| TOKENS[number.parse::<usize>().unwrap() - 1]);
    println!(\"{{:?}}\", {parse});
}}
",
            all("Token::")
        )
    }
}
