//! Derived instances: which can be had, and the equations of their methods.
//!
//! A method is written when it is first needed. Its size is linear in that of the type, and it
//! examines each argument once, so that deriving costs no verdict that a careful programmer would get.

mod comparison;
mod containers;
mod enumeration;
mod evaluation;
mod occurrence;
mod text;
mod writer;

use thunkwise_core::Name;
use thunkwise_haskell_syntax::ast::Strategy;
use thunkwise_haskell_syntax::{Extension, Extensions};

pub(crate) use self::occurrence::head_of;
use self::writer::Writer;
use crate::database::Db;
use crate::hir::{
    Body, Constructor, Global, InstanceHead, InstanceMethods, TypeDeclaration, TypeShape,
};

/// The classes whose instances follow from the shape of a type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stock {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
    /// With GHC this goes through `Generic`.
    NFData,
}

impl Stock {
    fn of(db: &dyn Db, class: Global) -> Option<Stock> {
        let stock = match class.name.as_str() {
            "Eq" => Stock::Eq,
            "Ord" => Stock::Ord,
            "Enum" => Stock::Enum,
            "Bounded" => Stock::Bounded,
            "Ix" => Stock::Ix,
            "Show" => Stock::Show,
            "Read" => Stock::Read,
            "Functor" => Stock::Functor,
            "Foldable" => Stock::Foldable,
            "Traversable" => Stock::Traversable,
            "NFData" => Stock::NFData,
            _ => return None,
        };
        db.files().library.has(class.module).then_some(stock)
    }

    fn derived(self) -> InstanceMethods {
        let methods: &[&str] = match self {
            Stock::Eq => &["=="],
            Stock::Ord => &["compare"],
            Stock::Enum => &["succ", "pred", "toEnum", "fromEnum", "enumFrom", "enumFromThen"],
            Stock::Bounded => &["minBound", "maxBound"],
            Stock::Ix => &["range", "unsafeIndex", "inRange"],
            Stock::Show => &["showsPrec"],
            Stock::Read => &["readsPrec"],
            Stock::Functor => &["fmap"],
            Stock::Foldable => &["foldr", "foldMap"],
            Stock::Traversable => &["traverse"],
            Stock::NFData => &["rnf"],
        };
        InstanceMethods::Derived(methods.iter().map(|&method| method.into()).collect())
    }
}

/// A data type or newtype.
#[derive(Clone, Copy)]
struct Data<'db> {
    name: Global,
    declaration: &'db TypeDeclaration,
    is_newtype: bool,
    constructors: &'db [Constructor],
}

impl Data<'_> {
    fn of(db: &dyn Db, name: Global) -> Option<Data<'_>> {
        let declaration = db.type_declaration(name)?;
        let TypeShape::Data { is_newtype, constructors } = &declaration.shape else { return None };
        Some(Data { name, declaration, is_newtype: *is_newtype, constructors })
    }

    fn is_enumeration(self) -> bool {
        !self.constructors.is_empty()
            && self.constructors.iter().all(|constructor| constructor.fields.is_empty())
    }
}

/// How `class` is derived for `ty`, or why it cannot be.
pub(crate) fn plan(
    db: &dyn Db,
    class: Global,
    ty: Option<Global>,
    strategy: Option<Strategy>,
    extensions: Extensions,
) -> Result<InstanceMethods, String> {
    let stock = Stock::of(db, class);
    let is_any_class = extensions.has(Extension::DeriveAnyClass);
    if stock == Some(Stock::NFData) {
        let is_generic = strategy.map_or(is_any_class, |strategy| strategy == Strategy::AnyClass);
        if let Some(methods) = generic_default(db, class, ty).filter(|_| is_generic) {
            return Ok(methods);
        }
    }
    let stock = stock.filter(|&stock| stock != Stock::NFData);
    if strategy.map_or(stock.is_none() && is_any_class, |strategy| strategy == Strategy::AnyClass) {
        return is_any_class
            .then(|| InstanceMethods::Written(Vec::new()))
            .ok_or("that needs the DeriveAnyClass extension".into());
    }
    let data = ty
        .and_then(|ty| Data::of(db, ty))
        .ok_or("the instance must be for a data type or newtype")?;
    let unwraps = extensions.has(Extension::GeneralizedNewtypeDeriving);
    match (strategy, stock) {
        (Some(Strategy::Newtype), _) if !data.is_newtype => {
            Err(format!("`{}` is not a newtype", data.name.name))
        }
        (None, Some(Stock::Bounded | Stock::Ix)) if data.is_newtype => Ok(InstanceMethods::Newtype),
        (Some(Strategy::Newtype), _) | (None, None | Some(Stock::Enum)) if data.is_newtype => {
            unwraps
                .then_some(InstanceMethods::Newtype)
                .ok_or("that needs the GeneralizedNewtypeDeriving extension".into())
        }
        (_, None) => Err("it is not one of the standard derivable classes".into()),
        (_, Some(stock)) => {
            check(db, stock, data)?;
            Ok(stock.derived())
        }
    }
}

/// The methods that an instance without any gets from the shape of its type, in place of defaults.
pub(crate) fn generic_default(
    db: &dyn Db,
    class: Global,
    ty: Option<Global>,
) -> Option<InstanceMethods> {
    let stock = Stock::of(db, class).filter(|&stock| stock == Stock::NFData)?;
    // The bundled instances without methods are those of flat types.
    Data::of(db, ty.filter(|ty| !db.files().library.has(ty.module))?).map(|_| stock.derived())
}

fn check(db: &dyn Db, stock: Stock, data: Data<'_>) -> Result<(), String> {
    let name = data.name.name;
    match stock {
        Stock::Enum if !data.is_enumeration() => {
            Err(format!("`{name}` must have constructors, and none with fields"))
        }
        Stock::Bounded | Stock::Ix if !data.is_enumeration() && data.constructors.len() != 1 => {
            Err(format!("`{name}` must have a single constructor, or none with fields"))
        }
        Stock::Functor | Stock::Foldable | Stock::Traversable => {
            containers::check(db, data, stock == Stock::Functor)
        }
        _ => Ok(()),
    }
}

/// The equations of one method of a derived instance.
pub(crate) fn method(db: &dyn Db, instance: Global, method: Name) -> Option<Body> {
    let instance = db.instance(instance)?;
    if !matches!(&instance.methods, InstanceMethods::Derived(methods) if methods.contains(&method))
    {
        return None;
    }
    let ty = match &instance.head {
        InstanceHead::Clause { ty, .. } => *ty,
        InstanceHead::Written { arguments, .. } => {
            head_of(db, &instance.arena, *arguments.last()?)?
        }
    };
    let writer = Writer::new(db, Data::of(db, ty)?);
    let clauses = match method.as_str() {
        "==" => writer.equal(),
        "compare" => writer.compare(),
        "succ" | "pred" => writer.neighbour(method.as_str()),
        "toEnum" => writer.by_number(),
        "fromEnum" => writer.number_of(),
        "enumFrom" => writer.enum_from(),
        "enumFromThen" => writer.enum_from_then(),
        "minBound" | "maxBound" => writer.bound(method.as_str()),
        "range" => writer.range(),
        "unsafeIndex" => writer.unsafe_index(),
        "inRange" => writer.in_range(),
        "showsPrec" => writer.shows_prec(),
        "readsPrec" => writer.reads_prec(),
        "fmap" => writer.fmap(),
        "foldr" => writer.foldr(),
        "foldMap" => writer.fold_map(),
        "traverse" => writer.traverse(),
        "rnf" => writer.normal_form(),
        _ => return None,
    };
    Some(writer.finish(method, clauses))
}
