//! Many short lists in one allocation.

/// Lists numbered from 0, stored end to end.
#[derive(Debug, Clone)]
pub(crate) struct Lists<T> {
    flat: Vec<T>,
    /// List `i` is `flat[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl<T: Copy> Lists<T> {
    pub(crate) fn new() -> Self {
        Self { flat: Vec::new(), bounds: vec![0] }
    }

    /// List `i` is `flat[bounds[i]..bounds[i + 1]]`.
    pub(crate) fn from_parts(flat: Vec<T>, bounds: Vec<usize>) -> Self {
        Self { flat, bounds }
    }

    /// Makes `len` lists from pairs of a list's number and an element, keeping their order.
    pub(crate) fn grouped(len: usize, pairs: &[(u32, T)]) -> Self {
        let Some(&(_, filler)) = pairs.first() else {
            return Self { flat: Vec::new(), bounds: vec![0; len + 1] };
        };
        let (mut flat, mut bounds) = ([filler].repeat(pairs.len()), vec![0; len + 1]);
        let (elements, cursors) = (&mut flat[..], &mut bounds[..]);
        let mut rest = pairs;
        while let [(list, _), tail @ ..] = rest {
            cursors[*list as usize] += 1;
            rest = tail;
        }
        for list in 0..len {
            cursors[list + 1] += cursors[list];
        }
        // Filling from the back moves each cursor from its list's end to its start.
        rest = pairs;
        while let [head @ .., (list, element)] = rest {
            cursors[*list as usize] -= 1;
            elements[cursors[*list as usize]] = *element;
            rest = head;
        }
        Self { flat, bounds }
    }

    /// The number of finished lists.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub(crate) fn get(&self, list: usize) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.flat.as_slice()[bounds[list]..bounds[list + 1]]
    }

    pub(crate) fn get_mut(&mut self, list: usize) -> &mut [T] {
        &mut self.flat[self.bounds[list]..self.bounds[list + 1]]
    }

    /// Every list, end to end.
    pub(crate) fn flat(&self) -> &[T] {
        &self.flat
    }

    /// Where each list starts in [`flat`](Self::flat), and then where the last one ends.
    pub(crate) fn bounds(&self) -> &[usize] {
        &self.bounds
    }

    /// Adds to the list that the next [`finish_list`](Self::finish_list) ends.
    #[inline(always)]
    pub(crate) fn push(&mut self, element: T) {
        self.flat.push(element);
    }

    pub(crate) fn finish_list(&mut self) {
        self.bounds.push(self.flat.len());
    }

    pub(crate) fn push_list(&mut self, list: &[T]) {
        self.flat.extend_from_slice(list);
        self.finish_list();
    }

    pub(crate) fn push_repeated(&mut self, element: T, len: usize) {
        self.push_list(&[element].repeat(len));
    }

    pub(crate) fn clear(&mut self) {
        self.flat.clear();
        self.bounds.truncate(1);
    }
}
