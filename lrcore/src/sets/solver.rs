//! Solves equations of the form `F(x) = F₀(x) ∪ ⋃ { F(y) | x → y }`.
//!
//! This is the Digraph algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
//! The nodes of a strongly connected component all reach the same nodes, so they share one set; and a component
//! comes after those that it reaches, so each edge is used once.

use super::{SetId, SetPool, TerminalSet};
use crate::collections::{Components, Lists};

/// Keeps its buffers from one system of equations to the next.
#[derive(Debug)]
pub(crate) struct Solver {
    components: Components,
    operands: Vec<SetId>,
    scratch: TerminalSet,
}

impl Solver {
    pub(crate) fn new(pool: &SetPool) -> Self {
        Self { components: Components::new(), operands: Vec::new(), scratch: pool.empty_set() }
    }

    /// Turns `values` from `F₀` into `F`. The edges of node `x` are list `first + x` of `graph`.
    /// `check` sees the pool as it grows, and may stop the work.
    pub(crate) fn solve<E>(
        &mut self,
        graph: &Lists<u32>,
        first: usize,
        values: &mut [SetId],
        pool: &mut SetPool,
        check: impl Fn(&SetPool) -> Result<(), E>,
    ) -> Result<(), E> {
        let components = self.components.find(graph, first..first + values.len());
        let mut newest = SetId::EMPTY;
        for component in 0..components.len() {
            let members = components.get(component);
            self.operands.clear();
            let mut rest = members;
            while let [member, tail @ ..] = rest {
                self.operands.push(values[*member as usize]);
                let mut edges = graph.get(first + *member as usize);
                let mut previous = values[*member as usize];
                while let [target, others @ ..] = edges {
                    if values[*target as usize].0 != previous.0 {
                        previous = values[*target as usize];
                        self.operands.push(previous);
                    }
                    edges = others;
                }
                rest = tail;
            }
            let union = pool.union(&self.operands, &mut self.scratch);
            rest = members;
            while let [member, tail @ ..] = rest {
                values[*member as usize] = union;
                rest = tail;
            }
            if union.0 > newest.0 {
                newest = union;
                check(pool)?;
            }
        }
        Ok(())
    }
}
