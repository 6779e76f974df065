//! The interpreter of [charstrings](https://learn.microsoft.com/typography/opentype/spec/cff2#charstrings).

use core::ops::ControlFlow;

use smallvec::SmallVec;

use super::dict::read_integer;
use super::index::Index;
use super::path::Axis::{Horizontal, Vertical};
use super::path::Path;
use super::{Cff, Private, Version};
use crate::GlyphId;
use crate::glyph_id::GlyphIndex;
use crate::parse::{F2Dot14, Stream};
use crate::pen::Pen;
use crate::work::Work;

const MAX_OPERANDS: usize = 513;
const MAX_NESTING: usize = 10;
/// What an operator or an operand costs.
const STEP_COST: usize = 8;

const HSTEM: u8 = 1;
const VSTEM: u8 = 3;
const VMOVETO: u8 = 4;
const RLINETO: u8 = 5;
const HLINETO: u8 = 6;
const VLINETO: u8 = 7;
const RRCURVETO: u8 = 8;
const CALLSUBR: u8 = 10;
const RETURN: u8 = 11;
const ESCAPE: u8 = 12;
const ENDCHAR: u8 = 14;
const VSINDEX: u8 = 15;
const BLEND: u8 = 16;
const HSTEMHM: u8 = 18;
const HINTMASK: u8 = 19;
const CNTRMASK: u8 = 20;
const RMOVETO: u8 = 21;
const HMOVETO: u8 = 22;
const VSTEMHM: u8 = 23;
const RCURVELINE: u8 = 24;
const RLINECURVE: u8 = 25;
const VVCURVETO: u8 = 26;
const HHCURVETO: u8 = 27;
const SHORT_INTEGER: u8 = 28;
const CALLGSUBR: u8 = 29;
const VHCURVETO: u8 = 30;
const HVCURVETO: u8 = 31;
const FIXED: u8 = 255;

// These follow `ESCAPE`.
const HFLEX: u8 = 34;
const FLEX: u8 = 35;
const HFLEX1: u8 = 36;
const FLEX1: u8 = 37;

pub(super) fn draw(
    cff: &Cff,
    glyph: GlyphId,
    coords: &[F2Dot14],
    pen: &mut Pen,
    work: &Work,
) -> Option<()> {
    let mut interpreter = Interpreter::new(cff, glyph, coords, Path::new(pen, [0.0; 2]), work)?;
    let ending = interpreter.run(cff.charstrings.get(glyph.index())?, 0)?;
    // With four operands, `endchar` builds an accented letter from two standard characters.
    if let (true, &[.., x, y, base, accent]) = (ending.is_break(), &interpreter.stack[..]) {
        for (code, origin) in [(base, [0.0; 2]), (accent, [x, y])] {
            let part = cff.standard_glyph(code as usize)?;
            let mut interpreter =
                Interpreter::new(cff, part, coords, Path::new(pen, origin), work)?;
            let _ending = interpreter.run(cff.charstrings.get(part.index())?, 0)?;
        }
    }
    Some(())
}

struct Interpreter<'a, 'p> {
    cff: &'a Cff<'a>,
    private: Private<'a>,
    coords: &'a [F2Dot14],
    path: Path<'p>,
    stack: SmallVec<[f64; 64]>,
    stem_count: usize,
    /// Fixed by the first hint mask.
    mask_size: Option<usize>,
    /// Found at the first blend.
    region_weights: Option<SmallVec<[f32; 16]>>,
    work: &'a Work,
}

impl<'a, 'p> Interpreter<'a, 'p> {
    fn new(
        cff: &'a Cff,
        glyph: GlyphId,
        coords: &'a [F2Dot14],
        path: Path<'p>,
        work: &'a Work,
    ) -> Option<Self> {
        let private = cff.private(glyph, work)?;
        Some(Self {
            cff,
            private,
            coords,
            path,
            stack: SmallVec::new(),
            stem_count: 0,
            mask_size: None,
            region_weights: None,
            work,
        })
    }

    /// Runs a charstring or a subroutine. Breaks at `endchar`.
    fn run(&mut self, code: &[u8], depth: usize) -> Option<ControlFlow<()>> {
        let mut code = Stream::new(code);
        while let Some(operator) = code.read::<u8>() {
            self.work.spend(STEP_COST)?;
            match (operator, self.cff.version) {
                (FIXED, _) => self.push(f64::from(code.read::<i32>()?) / 65536.0)?,
                (SHORT_INTEGER | 32.., _) => {
                    self.push(read_integer(operator, &mut code)?.into())?
                }
                (CALLSUBR | CALLGSUBR, _) => {
                    let subroutine = self.pop_subroutine(match operator {
                        CALLSUBR => self.private.subroutines,
                        _ => self.cff.global_subroutines,
                    });
                    self.work.descend(depth, MAX_NESTING)?;
                    if self.run(subroutine?, depth + 1)?.is_break() {
                        return Some(ControlFlow::Break(()));
                    }
                }
                (RETURN, _) => break,
                (ENDCHAR, Version::One) => return Some(ControlFlow::Break(())),
                (BLEND, Version::Two) => self.blend()?,
                _ => {
                    self.consume_stack(operator, &mut code)?;
                    self.stack.clear();
                }
            }
        }
        Some(ControlFlow::Continue(()))
    }

    fn push(&mut self, value: f64) -> Option<()> {
        (self.stack.len() < MAX_OPERANDS).then(|| self.stack.push(value))
    }

    fn pop_subroutine(&mut self, subroutines: Index<'a>) -> Option<&'a [u8]> {
        let bias = match subroutines.len() {
            ..1240 => 107.0,
            1240..33900 => 1131.0,
            _ => 32768.0,
        };
        subroutines.get(usize::try_from((self.stack.pop()? + bias) as i64).ok()?)
    }

    /// The first of these operators may have the glyph's width as an extra first operand. Stems
    /// count pairs and moves read from the end, so it needs no handling.
    fn consume_stack(&mut self, operator: u8, code: &mut Stream) -> Option<()> {
        let (path, operands) = (&mut self.path, &self.stack[..]);
        match operator {
            HSTEM | VSTEM | HSTEMHM | VSTEMHM => self.stem_count += operands.len() / 2,
            HINTMASK | CNTRMASK => {
                let stem_count = self.stem_count + operands.len() / 2;
                code.skip(*self.mask_size.get_or_insert(stem_count.div_ceil(8)))?;
            }
            RMOVETO => path.move_by(*operands.last_chunk()?),
            HMOVETO => path.move_by([*operands.last()?, 0.0]),
            VMOVETO => path.move_by([0.0, *operands.last()?]),
            RLINETO => path.lines(operands),
            HLINETO => path.alternating_lines(Horizontal, operands),
            VLINETO => path.alternating_lines(Vertical, operands),
            RRCURVETO => path.curves(operands),
            RCURVELINE => path.curves_then_line(operands),
            RLINECURVE => path.lines_then_curve(operands),
            HHCURVETO => path.parallel_curves(Horizontal, operands),
            VVCURVETO => path.parallel_curves(Vertical, operands),
            HVCURVETO => path.alternating_curves(Horizontal, operands),
            VHCURVETO => path.alternating_curves(Vertical, operands),
            VSINDEX if self.region_weights.is_none() => {
                self.private.variation_index = *operands.last()? as u16;
            }
            ESCAPE => match (code.read()?, operands.len()) {
                (HFLEX, 7) | (HFLEX1, 9) | (FLEX1, 11) | (FLEX, 13) => path.flex(operands),
                (HFLEX..=FLEX1, _) => return None,
                _ => {}
            },
            _ => {}
        }
        Some(())
    }

    /// Replaces some default values, and their deltas for each region, by the instance's values.
    fn blend(&mut self) -> Option<()> {
        let weights = match &mut self.region_weights {
            Some(weights) => weights,
            none => {
                let index = self.private.variation_index;
                none.insert(self.cff.region_weights(index, self.coords, self.work)?)
            }
        };
        let count = self.stack.pop()? as usize;
        let first = self.stack.len().checked_sub(count.checked_mul(weights.len() + 1)?)?;
        let (values, deltas) = self.stack[first..].split_at_mut(count);
        for (value, deltas) in values.iter_mut().zip(deltas.chunks(weights.len().max(1))) {
            let terms =
                deltas.iter().zip(&*weights).map(|(delta, &weight)| delta * f64::from(weight));
            *value += terms.sum::<f64>();
        }
        self.stack.truncate(first + count);
        Some(())
    }
}
