//! Building the body of a definition, from the leaves up.

use crate::{
    Alternative, Binder, BinderId, Body, Expr, ExprId, Literal, Name, Pattern, Primitive, Tag, Type,
};

/// Fills one [`Body`]. Use each [`ExprId`] in one place only, and bind each [`BinderId`] once.
/// Forms with nothing to bind or apply give back their operand.
#[derive(Clone, Debug)]
pub struct Builder {
    body: Body,
}

impl Default for Builder {
    fn default() -> Builder {
        Builder::new()
    }
}

impl Builder {
    /// An empty arena.
    pub fn new() -> Builder {
        Builder::extend(Body {
            exprs: Vec::new(),
            binders: Vec::new(),
            root: ExprId::from_index(0),
        })
    }

    /// Goes on building in the arena of a finished body.
    pub fn extend(body: Body) -> Builder {
        Builder { body }
    }

    /// The body whose whole term is `root`.
    pub fn finish(mut self, root: ExprId) -> Body {
        self.body.root = root;
        // Bodies are kept for long, and are the largest part of a host's memory.
        self.body.exprs.shrink_to_fit();
        self.body.binders.shrink_to_fit();
        self.body
    }

    /// What has been built so far. Its root means nothing yet.
    pub fn body(&self) -> &Body {
        &self.body
    }

    /// Puts `new` in the place of `expr`, which keeps its tag.
    pub fn replace(&mut self, expr: ExprId, new: Expr) {
        self.body.replace(expr, new);
    }

    /// A new variable or join point.
    pub fn binder(&mut self, name: impl Into<Name>, ty: Type, tag: Tag) -> BinderId {
        self.body.binders.push(Binder { name: name.into(), ty, tag, is_second_name: false });
        BinderId::from_index(self.body.binders.len() - 1)
    }

    /// Changes a binder that was made before its type or tag was known.
    pub fn binder_mut(&mut self, binder: BinderId) -> &mut Binder {
        &mut self.body.binders[binder.index()]
    }

    /// Adds any expression.
    pub fn add(&mut self, expr: Expr, tag: Tag) -> ExprId {
        self.body.exprs.push((expr, tag));
        ExprId::from_index(self.body.exprs.len() - 1)
    }

    /// Marks `expr` with `tag` and gives it back.
    pub fn tagged(&mut self, expr: ExprId, tag: Tag) -> ExprId {
        if let Some(entry) = self.body.exprs.get_mut(expr.index()) {
            entry.1 = tag;
        }
        expr
    }

    fn untagged(&mut self, expr: Expr) -> ExprId {
        self.add(expr, Tag::NONE)
    }

    /// An occurrence of a variable.
    pub fn local(&mut self, binder: BinderId) -> ExprId {
        self.untagged(Expr::Local(binder))
    }

    /// An occurrence of a top-level definition.
    pub fn global(&mut self, name: impl Into<Name>) -> ExprId {
        self.untagged(Expr::Global(name.into()))
    }

    /// A constant.
    pub fn literal(&mut self, literal: Literal) -> ExprId {
        self.untagged(Expr::Literal(literal))
    }

    /// An `Int` constant.
    pub fn int(&mut self, value: i64) -> ExprId {
        self.literal(Literal::Int(value))
    }

    /// `\parameters -> body`.
    pub fn lambda(&mut self, parameters: impl Into<Vec<BinderId>>, body: ExprId) -> ExprId {
        let parameters = parameters.into();
        if parameters.is_empty() { body } else { self.untagged(Expr::Lambda { parameters, body }) }
    }

    /// `function arguments`.
    pub fn apply(&mut self, function: ExprId, arguments: impl Into<Vec<ExprId>>) -> ExprId {
        let arguments = arguments.into();
        if arguments.is_empty() {
            function
        } else {
            self.untagged(Expr::Apply { function, arguments })
        }
    }

    /// `body`, polymorphic in `variables`.
    pub fn type_lambda(&mut self, variables: impl Into<Vec<Name>>, body: ExprId) -> ExprId {
        let variables = variables.into();
        if variables.is_empty() {
            body
        } else {
            self.untagged(Expr::TypeLambda { variables, body })
        }
    }

    /// `function` at `types`.
    pub fn type_apply(&mut self, function: ExprId, types: impl Into<Vec<Type>>) -> ExprId {
        let types = types.into();
        if types.is_empty() { function } else { self.untagged(Expr::TypeApply { function, types }) }
    }

    /// `let binder = value in body`.
    pub fn let_lazy(&mut self, binder: BinderId, value: ExprId, body: ExprId) -> ExprId {
        self.untagged(Expr::Let { binder, value, body })
    }

    /// Evaluates `value`, names it `binder` and goes on with `body`, whose type is `ty`.
    pub fn let_strict(
        &mut self,
        binder: BinderId,
        value: ExprId,
        body: ExprId,
        ty: Type,
    ) -> ExprId {
        self.case(value, binder, [Alternative { pattern: Pattern::Default, body }], ty)
    }

    /// `letrec bindings in body`.
    pub fn let_rec(
        &mut self,
        bindings: impl Into<Vec<(BinderId, ExprId)>>,
        body: ExprId,
    ) -> ExprId {
        let bindings = bindings.into();
        if bindings.is_empty() { body } else { self.untagged(Expr::LetRec { bindings, body }) }
    }

    /// Constructor number `constructor` of `data`; see [`Expr::Construct`].
    pub fn construct(
        &mut self,
        data: impl Into<Name>,
        constructor: u32,
        types: impl Into<Vec<Type>>,
        fields: impl Into<Vec<ExprId>>,
    ) -> ExprId {
        let (data, types, fields) = (data.into(), types.into(), fields.into());
        self.untagged(Expr::Construct { data, constructor, types, fields })
    }

    /// `case scrutinee of binder { alternatives }`, whose type is `ty`.
    pub fn case(
        &mut self,
        scrutinee: ExprId,
        binder: BinderId,
        alternatives: impl Into<Vec<Alternative>>,
        ty: Type,
    ) -> ExprId {
        self.untagged(Expr::Case { scrutinee, binder, alternatives: alternatives.into(), ty })
    }

    /// `join label parameters = value in body`.
    pub fn join(
        &mut self,
        label: BinderId,
        parameters: impl Into<Vec<BinderId>>,
        value: ExprId,
        body: ExprId,
    ) -> ExprId {
        self.untagged(Expr::Join { label, parameters: parameters.into(), value, body })
    }

    /// `jump label arguments`.
    pub fn jump(&mut self, label: BinderId, arguments: impl Into<Vec<ExprId>>) -> ExprId {
        self.untagged(Expr::Jump { label, arguments: arguments.into() })
    }

    /// A primitive at `types`, with all its operands.
    pub fn primitive(
        &mut self,
        primitive: Primitive,
        types: impl Into<Vec<Type>>,
        operands: impl Into<Vec<ExprId>>,
    ) -> ExprId {
        self.untagged(Expr::Primitive { primitive, types: types.into(), operands: operands.into() })
    }

    /// `value` seen at the type `ty`.
    pub fn cast(&mut self, value: ExprId, ty: Type) -> ExprId {
        self.untagged(Expr::Cast { value, ty })
    }

    /// Unknown code of type `ty` that may use `mentions` in any way.
    pub fn opaque(&mut self, mentions: impl Into<Vec<ExprId>>, ty: Type) -> ExprId {
        self.untagged(Expr::Opaque { mentions: mentions.into(), ty })
    }
}
