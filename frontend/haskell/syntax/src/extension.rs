//! Language extensions.

use std::fmt;

macro_rules! extensions {
    ($($name:ident)*) => {
        /// The extensions whose being on or off makes a difference here.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Extension {
            $(#[doc = concat!("GHC's `", stringify!($name), "`.")] $name,)*
        }

        impl Extension {
            const ALL: &[Extension] = &[$(Extension::$name),*];

            /// The name that a `LANGUAGE` pragma uses.
            pub fn name(self) -> &'static str {
                match self {
                    $(Extension::$name => stringify!($name),)*
                }
            }
        }
    };
}

extensions! {
    AllowAmbiguousTypes Arrows BangPatterns BinaryLiterals BlockArguments CPP DatatypeContexts
    DeriveAnyClass DerivingStrategies DisambiguateRecordFields ExtendedDefaultRules
    FunctionalDependencies GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams
    ImplicitPrelude IncoherentInstances LambdaCase MagicHash MonoLocalBinds MonomorphismRestriction
    MultiWayIf NPlusKPatterns NamedFieldPuns NegativeLiterals NondecreasingIndentation
    NumericUnderscores OverlappingInstances OverloadedStrings PackageImports PartialTypeSignatures
    PatternSynonyms PolyKinds QuasiQuotes RecordWildCards RecursiveDo ScopedTypeVariables Strict StrictData
    TemplateHaskell TupleSections TypeApplications UnboxedTuples UndecidableInstances UnicodeSyntax
    ViewPatterns
}

/// Extensions that are always on, that change nothing here, or whose syntax is refused where it
/// is used.
const WITHOUT_EFFECT: &str = "AlternativeLayoutRule AlternativeLayoutRuleTransitional \
    AutoDeriveTypeable CApiFFI CUSKs ConstrainedClassMethods ConstraintKinds DataKinds \
    DeepSubsumption DefaultSignatures DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric \
    DeriveLift DeriveTraversable DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving \
    ExistentialQuantification ExplicitForAll ExplicitNamespaces FieldSelectors FlexibleContexts \
    FlexibleInstances ForeignFunctionInterface GADTSyntax GHCForeignImportPrim ImportQualifiedPost \
    ImpredicativeTypes InstanceSigs InterruptibleFFI KindSignatures LiberalTypeSynonyms LinearTypes \
    MonadFailDesugaring MonoPatBinds MultiParamTypeClasses NamedWildCards NullaryTypeClasses \
    ParallelListComp PatternGuards PolymorphicComponents PostfixOperators \
    QualifiedDo QuantifiedConstraints Rank2Types RankNTypes RelaxedLayout RelaxedPolyRec \
    RoleAnnotations Safe StandaloneDeriving StandaloneKindSignatures StarIsType StaticPointers \
    TraditionalRecordSyntax TransformListComp Trustworthy TypeInType TypeOperators \
    TypeSynonymInstances UndecidableSuperClasses UnliftedFFITypes UnliftedNewtypes Unsafe";

/// Extensions that give ordinary syntax another meaning, so that ignoring them would be wrong.
const UNSUPPORTED: &str = "ApplicativeDo DuplicateRecordFields LexicalNegation \
    MonadComprehensions NumDecimals OverloadedLabels OverloadedLists OverloadedRecordDot \
    OverloadedRecordUpdate RebindableSyntax";

/// Why a language flag was not applied.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlagError {
    /// GHC has no extension of this name.
    Unknown(String),
    /// The extension changes the meaning of ordinary code and is not implemented.
    Unsupported(String),
}

impl fmt::Display for FlagError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FlagError::Unknown(name) => write!(out, "unknown extension `{name}`"),
            FlagError::Unsupported(name) => write!(out, "the {name} extension is not supported"),
        }
    }
}

impl std::error::Error for FlagError {}

/// A set of extensions. The default takes any program in Haskell 98, Haskell 2010 or GHC2021.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Extensions(u64);

impl Default for Extensions {
    fn default() -> Extensions {
        use Extension::*;
        let mut extensions = Extensions(0);
        extensions.set_all(
            &[
                BangPatterns,
                BinaryLiterals,
                DatatypeContexts,
                NPlusKPatterns,
                GeneralizedNewtypeDeriving,
                HexFloatLiterals,
                ImplicitPrelude,
                MonomorphismRestriction,
                NamedFieldPuns,
                NondecreasingIndentation,
                NumericUnderscores,
                ScopedTypeVariables,
                TupleSections,
                TypeApplications,
            ],
            true,
        );
        extensions
    }
}

impl Extensions {
    /// Whether `extension` is on.
    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u8) != 0
    }

    /// Turns one extension on or off, and no other.
    pub fn set(&mut self, extension: Extension, on: bool) {
        self.0 = self.0 & !(1 << extension as u8) | u64::from(on) << extension as u8;
    }

    fn set_all(&mut self, extensions: &[Extension], on: bool) {
        for &extension in extensions {
            self.set(extension, on);
        }
    }

    /// Applies what follows `-X` or `LANGUAGE`: an extension, its negation, or a language.
    pub fn apply(&mut self, flag: &str) -> Result<(), FlagError> {
        use Extension::*;
        if matches!(flag, "Haskell98" | "Haskell2010" | "GHC2021" | "GHC2024") {
            let old = flag == "Haskell98";
            self.set_all(&[NPlusKPatterns, DatatypeContexts, NondecreasingIndentation], old);
            match flag {
                "Haskell2010" => self.set(DatatypeContexts, true),
                "GHC2024" => self.set_all(&[LambdaCase, DerivingStrategies, MonoLocalBinds], true),
                _ => {}
            }
            return Ok(());
        }
        let negated = flag.strip_prefix("No").filter(|rest| rest.starts_with(char::is_uppercase));
        let (name, on) = (negated.unwrap_or(flag), negated.is_none());
        let (named, implied): (&[Extension], &[Extension]) = match name {
            "GeneralisedNewtypeDeriving" => (&[GeneralizedNewtypeDeriving], &[]),
            "PatternSignatures" => (&[ScopedTypeVariables], &[]),
            "RecordPuns" => (&[NamedFieldPuns], &[]),
            "DoRec" => (&[RecursiveDo], &[]),
            "TemplateHaskellQuotes" => (&[], &[TemplateHaskell]),
            "UnboxedSums" => (&[], &[UnboxedTuples]),
            "DerivingVia" => (&[], &[DerivingStrategies]),
            "GADTs" | "TypeFamilies" | "TypeFamilyDependencies" => (&[], &[MonoLocalBinds]),
            "Strict" => (&[Strict], &[StrictData]),
            "RecordWildCards" => (&[RecordWildCards], &[DisambiguateRecordFields]),
            _ => match Extension::ALL.iter().find(|extension| extension.name() == name) {
                Some(extension) => (std::slice::from_ref(extension), &[]),
                None if WITHOUT_EFFECT.split(' ').any(|known| known == name) => return Ok(()),
                None if !UNSUPPORTED.split(' ').any(|known| known == name) => {
                    return Err(FlagError::Unknown(flag.to_owned()));
                }
                None if on => return Err(FlagError::Unsupported(name.to_owned())),
                None => return Ok(()),
            },
        };
        self.set_all(named, on);
        if on {
            self.set_all(implied, true);
        }
        Ok(())
    }

    /// Applies a GHC option that selects language: `-XName`, `-cpp` or `-fglasgow-exts`. Any other
    /// option changes nothing.
    pub fn apply_option(&mut self, option: &str) -> Result<(), FlagError> {
        use Extension::*;
        match option {
            "-cpp" => self.set(CPP, true),
            "-fglasgow-exts" => {
                self.set_all(&[MagicHash, FunctionalDependencies, UnicodeSyntax], true)
            }
            "-fno-implicit-prelude" => self.set(ImplicitPrelude, false),
            "-fno-monomorphism-restriction" => self.set(MonomorphismRestriction, false),
            "-fallow-overlapping-instances" => self.set(OverlappingInstances, true),
            "-fallow-undecidable-instances" => self.set(UndecidableInstances, true),
            _ => return option.strip_prefix("-X").map_or(Ok(()), |flag| self.apply(flag)),
        }
        Ok(())
    }
}

impl fmt::Debug for Extensions {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_set().entries(Extension::ALL.iter().filter(|&&each| self.has(each))).finish()
    }
}
