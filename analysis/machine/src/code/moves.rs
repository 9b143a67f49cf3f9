//! Turning moves that happen all at once into moves that happen in order.

use super::{Move, Operand, Register};

/// Orders `moves`, whose destinations differ. A cycle goes through `scratch`, which is above every
/// register that they name.
pub(super) fn sequence(mut moves: Vec<Move>, scratch: Register) -> Vec<Move> {
    moves.retain(|it| it.from != Operand::register(it.to));
    let mut readers = vec![0u32; usize::from(scratch) + 1];
    let mut source = vec![None; usize::from(scratch) + 1];
    for &Move { to, from } in &moves {
        source[usize::from(to)] = Some(from);
        from.as_register().into_iter().for_each(|it| readers[usize::from(it)] += 1);
    }
    let mut ordered = Vec::with_capacity(moves.len());
    // Setting a register that nothing reads may free the one that it is set from.
    for &Move { mut to, .. } in &moves {
        while readers[usize::from(to)] == 0
            && let Some(from) = source[usize::from(to)].take()
        {
            ordered.push(Move { to, from });
            let Some(freed) = from.as_register() else { break };
            readers[usize::from(freed)] -= 1;
            to = freed;
        }
    }
    // Only cycles remain.
    for &Move { to: start, .. } in &moves {
        if source[usize::from(start)].is_some() {
            ordered.push(Move { to: scratch, from: Operand::register(start) });
        }
        let mut to = start;
        while let Some(from) = source[usize::from(to)].take().and_then(Operand::as_register) {
            let saved = if from == start { scratch } else { from };
            ordered.push(Move { to, from: Operand::register(saved) });
            to = from;
        }
    }
    ordered
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_assignment_of_four_registers_comes_out_right() {
        for choice in 0..256u16 {
            let wanted = [0, 2, 4, 6].map(|shift| choice >> shift & 3);
            let moves = (0..).zip(wanted).map(|(to, it)| Move { to, from: Operand::register(it) });
            let mut registers = [0, 1, 2, 3, 4];
            for Move { to, from } in sequence(moves.collect(), 4) {
                registers[usize::from(to)] = registers[from.slot(0)];
            }
            assert_eq!(registers[..4], wanted);
        }
    }
}
