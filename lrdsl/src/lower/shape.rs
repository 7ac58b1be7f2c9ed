//! What a production adds to a syntax tree, in a form that survives writing rules out.

/// A postfix program that leaves one item. It is empty if the production only hands its symbols' children up.
#[derive(Debug, Clone, Default)]
pub struct Shape(Vec<Instruction>);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Instruction {
    /// Pushes the next symbol as an item.
    Symbol,
    /// Makes one item of so many.
    Join(usize),
    Bind(usize),
    Node(usize),
}

/// What the parser does. Positions are as the steps before have left them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ShapeStep {
    Bind { at: usize, field: usize },
    Node { at: usize, count: usize, kind: usize },
}

impl Shape {
    /// With a field or none for each symbol.
    pub(crate) fn new(fields: &[Option<usize>], kind: Option<usize>) -> Self {
        if kind.is_none() && fields.iter().all(Option::is_none) {
            return Self::default();
        }
        let symbols = fields.iter().flat_map(|field| [Some(Instruction::Symbol), field.map(Instruction::Bind)]);
        Self(symbols.chain([Some(Instruction::Join(fields.len())), kind.map(Instruction::Node)]).flatten().collect())
    }

    pub fn is_plain(&self) -> bool {
        self.0.is_empty()
    }

    /// With `inner` in place of the symbol at `position`. The lengths are those of their productions.
    pub(super) fn substitute(&self, length: usize, position: usize, inner: &Self, inner_length: usize) -> Self {
        if self.is_plain() && inner.is_plain() {
            return Self::default();
        }
        let mut program = self.spelt_out(length);
        let mut symbols = (0..program.len()).filter(|&index| program[index] == Instruction::Symbol);
        let index = symbols.nth(position).expect("a shape has all the symbols of its production");
        program.splice(index..=index, inner.spelt_out(inner_length));
        Self(program)
    }

    pub fn steps(&self) -> Vec<ShapeStep> {
        // For each item, how many of the parser's symbols it is.
        let (mut widths, mut height, mut steps) = (Vec::new(), 0, Vec::new());
        for &instruction in &self.0 {
            let top = widths.last().copied().unwrap_or(0);
            match instruction {
                Instruction::Symbol => {
                    widths.push(1);
                    height += 1;
                }
                Instruction::Join(count) => {
                    let width = widths.drain(widths.len() - count..).sum();
                    widths.push(width);
                }
                Instruction::Bind(field) => {
                    steps.extend((height - top..height).map(|at| ShapeStep::Bind { at, field }))
                }
                Instruction::Node(kind) => {
                    steps.push(ShapeStep::Node { at: height - top, count: top, kind });
                    height = height - top + 1;
                    widths.pop();
                    widths.push(1);
                }
            }
        }
        steps
    }

    fn spelt_out(&self, length: usize) -> Vec<Instruction> {
        match self.is_plain() {
            true => std::iter::repeat_n(Instruction::Symbol, length).chain([Instruction::Join(length)]).collect(),
            false => self.0.clone(),
        }
    }
}
