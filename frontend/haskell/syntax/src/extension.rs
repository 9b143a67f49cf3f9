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
    AllowAmbiguousTypes ApplicativeDo Arrows BangPatterns BinaryLiterals BlockArguments CPP DataKinds
    DatatypeContexts DeriveAnyClass DerivingStrategies DisambiguateRecordFields
    DuplicateRecordFields ExtendedDefaultRules FunctionalDependencies GeneralizedNewtypeDeriving
    HexFloatLiterals ImplicitParams ImplicitPrelude IncoherentInstances LambdaCase LexicalNegation
    MagicHash MonadComprehensions MonoLocalBinds MonomorphismRestriction MultiWayIf NPlusKPatterns
    NamedFieldPuns NegativeLiterals NondecreasingIndentation NumDecimals NumericUnderscores
    OverlappingInstances OverloadedLabels OverloadedLists OverloadedRecordDot OverloadedStrings
    PackageImports PartialTypeSignatures PatternSynonyms PolyKinds QualifiedDo QuasiQuotes
    RebindableSyntax RecordWildCards RecursiveDo ScopedTypeVariables Strict StrictData
    TemplateHaskell TupleSections TypeApplications UnboxedTuples UndecidableInstances UnicodeSyntax
    ViewPatterns
}

const _: () = assert!(Extension::ALL.len() <= u64::BITS as usize);

/// Extensions that are always on, that change nothing here, or whose syntax is refused where it
/// is used.
const WITHOUT_EFFECT: &str = "AlternativeLayoutRule AlternativeLayoutRuleTransitional \
    AutoDeriveTypeable CApiFFI CUSKs ConstrainedClassMethods ConstraintKinds DeepSubsumption \
    DefaultSignatures DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift \
    DeriveTraversable DoAndIfThenElse EmptyCase EmptyDataDecls EmptyDataDeriving \
    ExistentialQuantification ExplicitForAll ExplicitNamespaces FieldSelectors FlexibleContexts \
    FlexibleInstances ForeignFunctionInterface GADTSyntax GHCForeignImportPrim ImportQualifiedPost \
    ImpredicativeTypes InstanceSigs InterruptibleFFI JavaScriptFFI KindSignatures \
    LiberalTypeSynonyms LinearTypes MonadFailDesugaring MonoPatBinds MultiParamTypeClasses \
    NamedWildCards NullaryTypeClasses OverloadedRecordUpdate ParallelListComp PatternGuards \
    PolymorphicComponents PostfixOperators QuantifiedConstraints Rank2Types RankNTypes \
    RelaxedLayout RelaxedPolyRec RoleAnnotations Safe StandaloneDeriving StandaloneKindSignatures \
    StarIsType StaticPointers TraditionalRecordSyntax TransformListComp Trustworthy \
    TypeAbstractions TypeInType TypeOperators TypeSynonymInstances UndecidableSuperClasses \
    UnliftedDatatypes UnliftedFFITypes UnliftedNewtypes Unsafe";

/// Why a language flag was not applied.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlagError {
    /// GHC has no extension of this name.
    Unknown(String),
}

impl fmt::Display for FlagError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FlagError::Unknown(name) => write!(out, "unknown extension `{name}`"),
        }
    }
}

impl std::error::Error for FlagError {}

/// A set of extensions. The default takes any program in Haskell 98, Haskell 2010 or GHC2021.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Extensions {
    on: u64,
    /// Those that a flag has named, which the choice of a language leaves alone.
    named: u64,
    has_language: bool,
}

impl Default for Extensions {
    fn default() -> Extensions {
        use Extension::*;
        let on = bits(&[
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
        ]);
        Extensions { on, named: 0, has_language: false }
    }
}

fn bits(extensions: &[Extension]) -> u64 {
    extensions.iter().fold(0, |bits, &extension| bits | 1 << extension as u8)
}

impl Extensions {
    /// Whether `extension` is on.
    #[inline]
    pub fn has(self, extension: Extension) -> bool {
        self.on & (1 << extension as u8) != 0
    }

    /// Whether neither a flag nor the choice of a language has said if `extension` is on.
    pub fn is_assumed(self, extension: Extension) -> bool {
        !self.has_language && self.named & bits(&[extension]) == 0
    }

    /// Turns one extension on or off, and no other.
    pub fn set(&mut self, extension: Extension, on: bool) {
        self.set_all(&[extension], on);
    }

    fn set_all(&mut self, extensions: &[Extension], on: bool) {
        self.named |= bits(extensions);
        self.on = if on { self.on | bits(extensions) } else { self.on & !bits(extensions) };
    }

    /// Only what could change the meaning of a program is taken away: an older language still
    /// accepts the syntax of GHC2021.
    fn choose_language(&mut self, has: &[Extension]) {
        use Extension::*;
        let differing = bits(&[
            DatatypeContexts,
            DerivingStrategies,
            LambdaCase,
            MonoLocalBinds,
            NPlusKPatterns,
            NondecreasingIndentation,
            PolyKinds,
            ScopedTypeVariables,
        ]) & !self.named;
        self.on = self.on & !differing | bits(has) & differing;
        self.has_language = true;
    }

    /// Applies what follows `-X` or `LANGUAGE`: an extension, its negation, or a language.
    pub fn apply(&mut self, flag: &str) -> Result<(), FlagError> {
        use Extension::*;
        match flag {
            "Haskell98" => {
                self.choose_language(&[DatatypeContexts, NPlusKPatterns, NondecreasingIndentation])
            }
            "Haskell2010" => self.choose_language(&[DatatypeContexts]),
            "GHC2021" => self.choose_language(&[PolyKinds, ScopedTypeVariables]),
            "GHC2024" => self.choose_language(&[
                DerivingStrategies,
                LambdaCase,
                MonoLocalBinds,
                PolyKinds,
                ScopedTypeVariables,
            ]),
            _ => return self.apply_extension(flag),
        }
        Ok(())
    }

    fn apply_extension(&mut self, flag: &str) -> Result<(), FlagError> {
        use Extension::*;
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
            "DuplicateRecordFields" => (&[DuplicateRecordFields], &[DisambiguateRecordFields]),
            "Strict" => (&[Strict], &[StrictData]),
            "RecordWildCards" => (&[RecordWildCards], &[DisambiguateRecordFields]),
            _ => match Extension::ALL.iter().find(|extension| extension.name() == name) {
                Some(extension) => (std::slice::from_ref(extension), &[]),
                None if WITHOUT_EFFECT.split(' ').any(|known| known == name) => return Ok(()),
                None => return Err(FlagError::Unknown(flag.to_owned())),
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
            "-fglasgow-exts" => self.set_all(
                &[MagicHash, FunctionalDependencies, ScopedTypeVariables, UnicodeSyntax],
                true,
            ),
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
