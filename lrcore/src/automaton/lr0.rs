//! Finds the LR(0) item sets, breadth first.

use super::budget::{Budget, Exceeded};
use super::cores::{CoreId, Cores, Finished, Slot};
use super::items::{ItemIndex, Items, NO_SYMBOL, SymbolCode};
use crate::collections::{Lists, WordSet, intern};
use crate::grammar::Grammar;

const NO_CORE: CoreId = CoreId(u32::MAX);

impl Cores {
    pub(crate) fn new(grammar: &Grammar, budget: &mut Budget<'_>) -> Result<Self, Exceeded> {
        let mut search = Search::new(grammar);
        for rule in grammar.start_rules() {
            let item = search.cores.items.initial.get(grammar[rule].lhs.index())[0];
            search.add_core(&[item], NO_SYMBOL);
        }
        let mut closure = Closure::new(&search.cores.items);
        let mut core = CoreId(0);
        while core.index() < search.cores.len() {
            closure.compute(search.cores.kernels.get(core.index()), &search.cores.items);
            search.record_finished(&closure);
            search.record_transitions(&mut closure);
            budget.reach_states(search.cores.len())?;
            budget.spend(search.cores.bytes_per_copy(core))?;
            core.0 += 1;
        }
        Ok(search.cores)
    }

    /// About how much memory a state with this core takes, in all steps up to the finished table.
    pub(super) fn bytes_per_copy(&self, core: CoreId) -> usize {
        let items = self.sources.get(core.index()).len();
        128 + 16 * self.targets(core).len() + 12 * items + 40 * self.slot_count(core)
    }
}

/// The items of one core, grouped by the symbol after the dot. The arrays serve one core after another.
struct Closure {
    /// The first `len` are the kernel and then the closure.
    members: Box<[ItemIndex]>,
    len: usize,
    /// For each item in `members`, its slot.
    slots: Box<[Slot]>,
    kernel_len: usize,
    /// The symbols after a dot, in order of first appearance.
    symbols: Vec<SymbolCode>,
    finished: Vec<ItemIndex>,
    /// For each symbol, how many items have it after the dot. Zero between cores.
    counts: Box<[usize]>,
    /// For each symbol, the last of those items.
    last: Box<[ItemIndex]>,
    /// For each item, the one before it with the same symbol after the dot.
    previous: Box<[ItemIndex]>,
}

impl Closure {
    fn new(items: &Items) -> Self {
        let per_item = || vec![0; items.next.len()].into();
        Self {
            members: per_item(),
            len: 0,
            slots: per_item(),
            kernel_len: 0,
            symbols: Vec::new(),
            finished: Vec::new(),
            counts: vec![0; items.symbol_bound()].into(),
            last: vec![0; items.symbol_bound()].into(),
            previous: per_item(),
        }
    }

    fn compute(&mut self, kernel: &[ItemIndex], items: &Items) {
        self.symbols.clear();
        self.finished.clear();
        (self.len, self.kernel_len) = (0, kernel.len());
        while self.len < kernel.len() {
            self.add(kernel[self.len], self.len as Slot);
        }
        let (mut at, mut next_slot) = (0, kernel.len() as Slot);
        while at < self.len {
            let item = self.members[at];
            let symbol = items.next[item as usize];
            at += 1;
            if symbol == NO_SYMBOL {
                self.finished.push(item);
                continue;
            }
            self.previous[item as usize] = self.last[symbol as usize];
            self.last[symbol as usize] = item;
            self.counts[symbol as usize] += 1;
            if self.counts[symbol as usize] > 1 {
                continue;
            }
            self.symbols.push(symbol);
            if symbol >= items.terminals {
                let mut initial = items.initial.get((symbol - items.terminals) as usize);
                while let [first, rest @ ..] = initial {
                    self.add(*first, next_slot);
                    initial = rest;
                }
                next_slot += 1;
            }
        }
        if self.finished.len() > 1 {
            self.finished.sort_unstable();
        }
    }

    #[inline(always)]
    fn add(&mut self, item: ItemIndex, slot: Slot) {
        self.members[self.len] = item;
        self.slots[item as usize] = slot;
        self.len += 1;
    }

    /// Writes the sorted kernel that `symbol` leads to at the start of `buffer`.
    #[inline(always)]
    fn take_successor<'b>(&mut self, symbol: SymbolCode, buffer: &'b mut [ItemIndex]) -> &'b [ItemIndex] {
        let (mut at, mut item) = (self.counts[symbol as usize], self.last[symbol as usize]);
        self.counts[symbol as usize] = 0;
        if at == 1 {
            buffer[0] = item + 1;
            return std::slice::from_ref(&buffer[0]);
        }
        let kernel = &mut buffer[..at];
        let (mut is_sorted, mut after) = (true, ItemIndex::MAX);
        while at > 0 {
            at -= 1;
            kernel[at] = item + 1;
            is_sorted &= item < after;
            (after, item) = (item, self.previous[item as usize]);
        }
        if !is_sorted {
            kernel.sort_unstable();
        }
        kernel
    }
}

struct Search {
    cores: Cores,
    /// For each item, the core whose whole kernel it is. Most kernels are one item, and these need no hashing.
    by_only_item: Box<[CoreId]>,
    longer_kernels: WordSet,
    by_longer_kernel: Vec<CoreId>,
    kernel_buffer: Box<[ItemIndex]>,
}

impl Search {
    fn new(grammar: &Grammar) -> Self {
        let items = Items::new(grammar);
        Self {
            by_only_item: [NO_CORE].repeat(items.next.len()).into(),
            longer_kernels: WordSet::default(),
            by_longer_kernel: Vec::new(),
            kernel_buffer: vec![0; items.next.len()].into(),
            cores: Cores {
                items,
                starts: grammar.starts().len(),
                kernels: Lists::new(),
                symbols: Vec::new(),
                accepts: Vec::new(),
                finished: Lists::new(),
                targets: Lists::new(),
                gotos: Lists::new(),
                sources: Lists::new(),
                first_slots: vec![0],
                inner_flow: Lists::new(),
            },
        }
    }

    fn add_core(&mut self, kernel: &[ItemIndex], symbol: SymbolCode) -> CoreId {
        self.cores.kernels.push_list(kernel);
        self.cores.symbols.push(self.cores.items.symbol(symbol));
        CoreId::from_index(self.cores.len() - 1)
    }

    #[inline(always)]
    fn find_or_add_core(&mut self, kernel: &[ItemIndex], symbol: SymbolCode) -> CoreId {
        if let [only] = *kernel {
            if self.by_only_item[only as usize].0 == NO_CORE.0 {
                self.by_only_item[only as usize] = self.add_core(kernel, symbol);
            }
            return self.by_only_item[only as usize];
        }
        let (id, is_new) = intern(&mut self.longer_kernels, kernel);
        if is_new {
            let core = self.add_core(kernel, symbol);
            self.by_longer_kernel.push(core);
        }
        self.by_longer_kernel[id]
    }

    fn record_finished(&mut self, closure: &Closure) {
        // Each start rule has two items, and they come first.
        let start_items = 2 * self.cores.starts;
        let mut accepts = false;
        for &item in &closure.finished {
            if (item as usize) < start_items {
                accepts = true;
            } else {
                let rule = self.cores.items.items[item as usize].rule;
                self.cores.finished.push(Finished { rule, slot: closure.slots[item as usize] });
            }
        }
        self.cores.finished.finish_list();
        self.cores.accepts.push(accepts);
    }

    fn record_transitions(&mut self, closure: &mut Closure) {
        for _ in 0..closure.kernel_len {
            self.cores.inner_flow.finish_list();
        }
        let (mut buffer, symbols) = (std::mem::take(&mut self.kernel_buffer), std::mem::take(&mut closure.symbols));
        let mut rest = symbols.as_slice();
        while let [symbol, tail @ ..] = rest {
            let kernel = closure.take_successor(*symbol, &mut buffer);
            let target = self.find_or_add_core(kernel, *symbol);
            self.record_transition(*symbol, target, kernel, &closure.slots);
            rest = tail;
        }
        (self.kernel_buffer, closure.symbols) = (buffer, symbols);
        self.cores.targets.finish_list();
        self.cores.gotos.finish_list();
        self.cores.sources.finish_list();
        self.cores.first_slots.push(self.cores.inner_flow.len());
    }

    #[inline(always)]
    fn record_transition(&mut self, symbol: SymbolCode, target: CoreId, mut kernel: &[ItemIndex], slots: &[Slot]) {
        let cores = &mut self.cores;
        let is_goto = symbol >= cores.items.terminals;
        cores.targets.push(target);
        while let [item, rest @ ..] = kernel {
            let source = slots[*item as usize - 1];
            cores.sources.push(source);
            if is_goto && cores.items.rest_is_nullable[*item as usize] {
                cores.inner_flow.push(source);
            }
            kernel = rest;
        }
        if is_goto {
            cores.gotos.push(target);
            cores.inner_flow.finish_list();
        }
    }
}
