//! The instances of `Typeable`, which every type has.

use thunkwise_core::{Tag, name};

use super::Checker;
use crate::hir::Global;
use crate::tag::Tagger;
use crate::typed::{Constructor, TermId};
use crate::types::{Shape, Ty, class_info, data_info, known};

impl Checker<'_> {
    /// A dictionary whose `typeName` gives `Module.Type`, or `{head argument}` for an application.
    pub(super) fn typeable(&mut self, class: Global, ty: &Ty) -> Option<TermId> {
        let tagger = std::mem::replace(&mut self.source.tagger, Tagger::NONE);
        let dictionary = self.typeable_dictionary(class, ty);
        self.source.tagger = tagger;
        dictionary
    }

    fn typeable_dictionary(&mut self, class: Global, ty: &Ty) -> Option<TermId> {
        let data = &class_info(self.db, class.key(self.db))?.dictionary;
        let proxy = data_info(self.db, self.known_type(known::PROXY)?.key(self.db))?;
        let proxy_of = |ty: &Ty| Ty::con(proxy.name, vec![ty.clone()]);
        let string = known::string();
        let name = match (ty.shape(), ty.split_application()) {
            (_, Some((head, argument))) => {
                let [head, argument] = [&head, argument].map(|ty| {
                    let constructor = Constructor { data: proxy, index: 0 };
                    let value = self.construct(constructor, vec![ty.clone()], Vec::new());
                    self.call(known::TYPE_NAME, &[(value, &proxy_of(ty))], &string)
                });
                let pieces = [self.text("{"), head, self.text(" "), argument, self.text("}")];
                let append = |right, left| {
                    self.call(known::APPEND, &[(left, &string), (right, &string)], &string)
                };
                pieces.into_iter().rev().reduce(append)?
            }
            (Shape::Con(name, _), None) if name.module == known::primitive_module() => {
                self.text(name.name.as_str())
            }
            (Shape::Con(name, _), None) => self.text(&format!("{name:?}")),
            _ => return None,
        };
        let parameter = self.temporary(name!("proxy"), proxy_of(ty));
        let method = self.lambda(vec![parameter], name, Tag::NONE);
        Some(self.construct(Constructor { data, index: 0 }, vec![ty.clone()], vec![method]))
    }
}
