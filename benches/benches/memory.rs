//! Counts what our parsers allocate. The counting allocator would disturb timings, so this is a program of its own.
//!
//! The actions only fold a hash, so every allocation is the parser's, apart from the job's list of results.

use allocation_counter::measure;
use benches::{markdown::Table, ours};
use workloads::{Entrant, Input, actions::fold::Node};

const TOKENS: usize = 1_000_000;

fn main() {
    let headings = ["language", "parser", "peak bytes", "peak bytes for ten times", "allocations when reused"];
    let table = Table::start("The parser's own memory", 2, &headings);
    macro_rules! report {
        ($($language:ident)*) => {$(
            let documents = [TOKENS, 10 * TOKENS].map(workloads::$language::document);
            let lines = workloads::$language::lines(TOKENS);
            for entrant in ours::$language::fold::ENTRANTS {
                table.row(&[vec![stringify!($language).into()], cells(entrant, &documents, &lines)].concat());
            }
        )*};
    }
    report!(json layered lua);
}

fn cells<Token>(entrant: &Entrant<Token, Node>, documents: &[Input<Token>; 2], lines: &[Input<Token>]) -> Vec<String> {
    let [short, long] = documents.each_ref().map(|document| peak_bytes(entrant, document));
    let reused = allocations_when_reused(entrant, &documents[..1]) + allocations_when_reused(entrant, lines);
    assert_eq!(reused, 0, "{} allocates when it is used again", entrant.name);
    vec![entrant.name.into(), short.to_string(), long.to_string(), reused.to_string()]
}

/// The most that a new parser holds at once, its own size included.
fn peak_bytes<Token>(entrant: &Entrant<Token, Node>, document: &Input<Token>) -> u64 {
    measure(|| drop((entrant.prepare)(std::slice::from_ref(document))())).bytes_max
}

fn allocations_when_reused<Token>(entrant: &Entrant<Token, Node>, inputs: &[Input<Token>]) -> u64 {
    const LIST_OF_RESULTS: u64 = 1;
    let mut job = (entrant.prepare)(inputs);
    job();
    measure(|| drop(std::hint::black_box(job()))).count_total - LIST_OF_RESULTS
}
