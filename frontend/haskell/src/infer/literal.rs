//! Literals, as expressions and as patterns.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use thunkwise_core::{self as core, Tag, name};

use super::Checker;
use crate::hir::{ConstructorName, Literal};
use crate::typed::{Pat, PatId, Term, TermId};
use crate::types::known::{self, Known, Number};
use crate::types::{Fault, Ty};

/// The highest power of ten that an overloaded literal may have.
const LARGEST_EXPONENT: u64 = 100_000;
/// The longest string that is matched cell by cell, so that several rows share one traversal.
const LONGEST_STRING_PATTERN: usize = 64;

impl<'db> Checker<'db> {
    fn constant(&mut self, literal: core::Literal) -> TermId {
        self.add(Term::Literal(literal))
    }

    pub(super) fn literal(&mut self, literal: &'db Literal, expected: &Ty) -> TermId {
        match literal {
            Literal::Integer(_) | Literal::Fractional { .. } => {
                self.number(literal, false, expected)
            }
            Literal::Char(code) => {
                self.unify(&known::char(), expected);
                self.constant(core::Literal::Char(*code))
            }
            Literal::String(codes) if self.is_overloaded_string(expected) => {
                let string = self.string(codes);
                self.call(known::FROM_STRING, &[(string, &known::string())], expected)
            }
            Literal::String(codes) => {
                self.unify(&known::string(), expected);
                self.string(codes)
            }
        }
    }

    fn is_overloaded_string(&mut self, expected: &Ty) -> bool {
        self.options.overloaded_strings && self.resolve(expected) != known::string()
    }

    pub(super) fn text(&mut self, text: &str) -> TermId {
        self.string(&text.chars().map(u32::from).collect::<Vec<_>>())
    }

    fn string(&mut self, codes: &[u32]) -> TermId {
        if codes.is_empty() {
            let nil = self.wired(ConstructorName::nil());
            return self.construct(nil, vec![known::char()], Vec::new());
        }
        let text = self.constant(core::Literal::Text(codes.into()));
        self.call(known::UNPACK_TEXT, &[(text, &known::text())], &known::string())
    }

    /// Whether `ty` is known by now to be one for which Core has the number `value`.
    fn is_primitive(&mut self, value: &Literal, ty: &Ty) -> bool {
        if self.options.is_safe && matches!(value, Literal::Integer(_)) {
            self.unify(&known::int(), ty);
            return true;
        }
        match Number::of(&self.metas.shallow(ty)) {
            Some(Number::Float | Number::Double) => !matches!(value, Literal::String(_)),
            Some(Number::Int | Number::Integer) => matches!(value, Literal::Integer(_)),
            None => false,
        }
    }

    pub(super) fn number(&mut self, value: &'db Literal, negated: bool, ty: &Ty) -> TermId {
        let overloaded = (!self.is_primitive(value, ty)).then(|| {
            // The pattern `-2` stands for `negate (fromInteger 2)`, as the expression does.
            let magnitude = value.magnitude_if_negative();
            let term = self.overloaded_number(magnitude.as_ref().unwrap_or(value), ty);
            if negated != magnitude.is_some() {
                self.call(known::NEGATE, &[(term, ty)], ty)
            } else {
                term
            }
        });
        self.add(Term::Number { value, negated, ty: ty.clone(), overloaded })
    }

    fn overloaded_number(&mut self, value: &Literal, ty: &Ty) -> TermId {
        match value {
            Literal::Integer(integer) => self.overloaded_integer(integer.clone(), ty),
            Literal::Fractional { mantissa, exponent } => match self.ratio(mantissa, *exponent) {
                Some((ratio, of)) => self.call(known::FROM_RATIONAL, &[(ratio, &of)], ty),
                None => self.mistake(),
            },
            Literal::Char(_) | Literal::String(_) => self.mistake(),
        }
    }

    fn overloaded_integer(&mut self, value: IBig, ty: &Ty) -> TermId {
        let integer = self.constant(core::Literal::Integer(value));
        self.call(known::FROM_INTEGER, &[(integer, &known::integer())], ty)
    }

    /// `mantissa * 10 ^ exponent` in lowest terms, and the type `Rational`.
    fn ratio(&mut self, mantissa: &IBig, exponent: i64) -> Option<(TermId, Ty)> {
        if exponent.unsigned_abs() > LARGEST_EXPONENT {
            self.error(Fault::Limit, format!("an exponent may be at most {LARGEST_EXPONENT}"));
            return None;
        }
        let power = IBig::from(10).pow(exponent.unsigned_abs() as usize);
        let parts = if exponent >= 0 {
            [mantissa * power, IBig::ONE]
        } else {
            let common = IBig::from(mantissa.gcd(&power));
            [mantissa / &common, power / &common]
        };
        let ty = self.known_type(known::RATIO)?;
        let constructor = self.constructor(ConstructorName { ty, name: name!(":%") })?;
        let fields = parts.map(|part| self.constant(core::Literal::Integer(part))).into();
        let term = self.construct(constructor, vec![known::integer()], fields);
        Some((term, Ty::con(ty, vec![known::integer()])))
    }

    pub(super) fn literal_pattern(&mut self, value: &'db Literal, ty: &Ty) -> PatId {
        let comparison = match value {
            Literal::Char(code) => {
                self.unify(&known::char(), ty);
                return self.tree.add_pat(Pat::Char(*code));
            }
            Literal::String(codes) if !self.is_overloaded_string(ty) => {
                if codes.len() <= LONGEST_STRING_PATTERN {
                    self.unify(&known::string(), ty);
                    let chars = codes.iter().map(|&it| self.tree.add_pat(Pat::Char(it))).collect();
                    return self.list_pattern(chars, &known::char());
                }
                known::EQUAL_STRING
            }
            _ => known::EQUAL,
        };
        let test = (!self.is_primitive(value, ty)).then(|| {
            let literal = self.literal(value, ty);
            self.operator_section(comparison, literal, ty, &known::bool())
        });
        self.tree.add_pat(Pat::Compare { value, ty: ty.clone(), test })
    }

    /// `\x -> operator x operand`. Lowering applies it in place.
    fn operator_section(
        &mut self,
        operator: Known,
        operand: TermId,
        ty: &Ty,
        result: &Ty,
    ) -> TermId {
        let subject = self.temporary(name!("x"), ty.clone());
        let left = self.mention(subject);
        let call = self.call(operator, &[(left, ty), (operand, ty)], result);
        self.lambda(vec![subject], call, Tag::NONE)
    }

    /// `n + k` matches a value that is at least `k`, and `variable` matches the difference.
    pub(super) fn n_plus_k(&mut self, variable: PatId, k: &IBig, ty: &Ty) -> PatId {
        let (Some(integral), Some(truth)) =
            (self.known_type(known::INTEGRAL), self.constructor(known::true_constructor()))
        else {
            return variable;
        };
        self.want(Ty::con(integral, vec![ty.clone()]));
        let truth = self.plain_pattern(truth, Vec::new(), []);
        let views =
            [(known::AT_LEAST, known::bool(), truth), (known::SUBTRACT, ty.clone(), variable)];
        let [test, difference] = views.map(|(operator, result, pat)| {
            let k = self.overloaded_integer(k.clone(), ty);
            let function = self.operator_section(operator, k, ty, &result);
            self.tree.add_pat(Pat::View { function, subject: ty.clone(), result, pat })
        });
        self.tree.add_pat(Pat::Both(test, difference))
    }
}
