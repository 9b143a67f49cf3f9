/*
 * Thunkwise: usage analysis of lazy programs. Link with libthunkwise_capi.
 *
 * Strings are UTF-8 and end in a zero byte. An array comes with its count, and may be null if that
 * is 0. The library copies what it is given. Every pointer is null or valid; a null one is an
 * error, and never a crash.
 *
 * A call that fails gives 0, false or null, and the program keeps its error. Later calls on that
 * program do nothing, so it is enough to check `thunkwise_error` at the end. No Rust panic
 * reaches the caller: it becomes such an error.
 *
 * One thread at a time may use a program. Names are interned until the process ends.
 */

#ifndef THUNKWISE_H
#define THUNKWISE_H

/* Generated. To renew it: UPDATE_HEADER=1 cargo test -p thunkwise-capi */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// How often one instance of a binding can be demanded, or one closure called.
typedef enum {
  THUNKWISE_USAGE_NEVER,
  THUNKWISE_USAGE_ONCE,
  THUNKWISE_USAGE_MANY,
} ThunkwiseUsage;

// The verdicts on a program. Any number of threads may read it at once.
typedef struct ThunkwiseAnalysis ThunkwiseAnalysis;

// Data types, definitions and imports.
typedef struct ThunkwiseProgram ThunkwiseProgram;

// A type of one program. 0 is `any`.
typedef uint64_t ThunkwiseType;

// One constructor of a data type. Its fields are lazy.
typedef struct {
  const char *name;
  const ThunkwiseType *fields;
  size_t field_count;
} ThunkwiseConstructor;

// The host's own mark on a binder, a term or a definition. 0 marks nothing.
typedef uint64_t ThunkwiseTag;

// A term of the definition that is being built. Use it in one place. 0 is no term.
typedef uint64_t ThunkwiseTerm;

// A variable or join point of the definition that is being built. Bind it once.
typedef uint64_t ThunkwiseBinder;

// One branch of a `case`.
typedef struct {
  // The number of a constructor or, where an `Int` is examined, its value.
  int64_t pattern;
  const ThunkwiseBinder *fields;
  size_t field_count;
  ThunkwiseTerm body;
} ThunkwiseAlternative;

// What is known about a binding, a thunk or a lambda.
typedef struct {
  ThunkwiseUsage usage;
  // It is used once, and no other reference to it is alive at that use.
  bool drag_free;
  // Whether there is such a thing with this tag. If not, `usage` is many, which is safe.
  bool found;
} ThunkwiseVerdict;

// One link in the chain of uses behind a verdict.
typedef struct {
  // What happens, such as "first use" or "captured". The string is never freed.
  const char *kind;
  // The term where it happens, or the nearest tagged one around it.
  ThunkwiseTag term;
  // The definition that holds that term.
  ThunkwiseTag definition;
  // The variable that it happens to.
  ThunkwiseTag subject;
} ThunkwiseStep;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The library's version, such as "0.1.0".
const char *thunkwise_version(void);

// Frees a `char *` that this library returned.
void thunkwise_string_free(char *text);

// A data type applied to arguments, or a primitive type such as "Int".
ThunkwiseType thunkwise_type(ThunkwiseProgram *program,
                             const char *name,
                             const ThunkwiseType *arguments,
                             size_t count);

// A type variable.
ThunkwiseType thunkwise_type_variable(ThunkwiseProgram *program, const char *name);

// The type `from -> to`.
ThunkwiseType thunkwise_function_type(ThunkwiseProgram *program,
                                      ThunkwiseType from,
                                      ThunkwiseType to);

// The type `forall variable. body`.
ThunkwiseType thunkwise_forall(ThunkwiseProgram *program, const char *variable, ThunkwiseType body);

// Declares a data type. Terms refer to its constructors by position, from 0.
bool thunkwise_declare_data(ThunkwiseProgram *program,
                            const char *name,
                            const char *const *parameters,
                            size_t parameter_count,
                            const ThunkwiseConstructor *constructors,
                            size_t constructor_count);

// Declares a type with the same values as `field`. `thunkwise_cast` converts between the two.
bool thunkwise_declare_newtype(ThunkwiseProgram *program,
                               const char *name,
                               const char *const *parameters,
                               size_t parameter_count,
                               ThunkwiseType field);

// Declares a function of the host, with one demand for each argument, as in "once, many deep".
// The data types that the demands look into must be declared or imported first.
bool thunkwise_declare_function(ThunkwiseProgram *program,
                                const char *name,
                                ThunkwiseType ty,
                                const char *demands,
                                ThunkwiseTag tag);

// Adds a definition, or replaces the one of that name. The terms and binders that were made
// since the last one belong to it, and their ids are no longer valid.
bool thunkwise_define(ThunkwiseProgram *program,
                      const char *name,
                      ThunkwiseType ty,
                      ThunkwiseTerm value,
                      ThunkwiseTag tag);

// Says that the definition called `name` is evaluated once to run the program.
bool thunkwise_set_entry(ThunkwiseProgram *program, const char *name);

// Says that unknown callers use the definition called `name` in any way. With no entry and no
// export, every definition is exported.
bool thunkwise_export(ThunkwiseProgram *program, const char *name);

// An empty program.
ThunkwiseProgram *thunkwise_program_new(void);

// A program read from Core's text form. If the text has a fault, the program has an error.
ThunkwiseProgram *thunkwise_program_parse(const char *source);

// Frees a program. Its analyses stay valid.
void thunkwise_program_free(ThunkwiseProgram *program);

// The tag of the first binder or definition called `name` in the text that was parsed, or 0.
ThunkwiseTag thunkwise_find_tag(ThunkwiseProgram *program, const char *name);

// The program in Core's text form. Free it with `thunkwise_string_free`.
char *thunkwise_print(ThunkwiseProgram *program);

// Why the first call that failed did so, or null. It is valid until the error is cleared.
const char *thunkwise_error(const ThunkwiseProgram *program);

// The tag of the term at fault, or of the nearest one around it that has a tag, or 0.
ThunkwiseTag thunkwise_error_tag(const ThunkwiseProgram *program);

// Forgets the error, so that calls have an effect again.
void thunkwise_clear_error(ThunkwiseProgram *program);

// Makes a module's exports and data types known, from what `thunkwise_summary` gave for it.
bool thunkwise_import(ThunkwiseProgram *program, const char *summary, size_t length);

// Gives types to the definitions whose type is 0, for a host that has none. Inside those, pass 0
// for every type and no type arguments, but name the data type of the binder of a `case`.
bool thunkwise_infer_types(ThunkwiseProgram *program);

// A new variable or join point. The type of a join point is that of its result.
ThunkwiseBinder thunkwise_binder(ThunkwiseProgram *program,
                                 const char *name,
                                 ThunkwiseType ty,
                                 ThunkwiseTag tag);

// Marks `term` with `tag`, and gives it back.
ThunkwiseTerm thunkwise_tagged(ThunkwiseProgram *program, ThunkwiseTerm term, ThunkwiseTag tag);

// An occurrence of a variable.
ThunkwiseTerm thunkwise_local(ThunkwiseProgram *program, ThunkwiseBinder binder);

// An occurrence of a definition, a function of the host or an import.
ThunkwiseTerm thunkwise_global(ThunkwiseProgram *program, const char *name);

// An `Int` constant.
ThunkwiseTerm thunkwise_int(ThunkwiseProgram *program, int64_t value);

// A `Double` constant.
ThunkwiseTerm thunkwise_double(ThunkwiseProgram *program, double value);

// A `Text` constant.
ThunkwiseTerm thunkwise_text(ThunkwiseProgram *program, const char *value);

// `\parameters -> body`.
ThunkwiseTerm thunkwise_lambda(ThunkwiseProgram *program,
                               const ThunkwiseBinder *parameters,
                               size_t count,
                               ThunkwiseTerm body);

// `function arguments`. The arguments are lazy.
ThunkwiseTerm thunkwise_apply(ThunkwiseProgram *program,
                              ThunkwiseTerm function,
                              const ThunkwiseTerm *arguments,
                              size_t count);

// `body`, polymorphic in `variables`.
ThunkwiseTerm thunkwise_type_lambda(ThunkwiseProgram *program,
                                    const char *const *variables,
                                    size_t count,
                                    ThunkwiseTerm body);

// A polymorphic term at `types`.
ThunkwiseTerm thunkwise_type_apply(ThunkwiseProgram *program,
                                   ThunkwiseTerm function,
                                   const ThunkwiseType *types,
                                   size_t count);

// `let binder = value in body`, which is lazy and not recursive.
ThunkwiseTerm thunkwise_let(ThunkwiseProgram *program,
                            ThunkwiseBinder binder,
                            ThunkwiseTerm value,
                            ThunkwiseTerm body);

// Lazy bindings that may mention each other. `binders` and `values` both have `count` elements.
ThunkwiseTerm thunkwise_letrec(ThunkwiseProgram *program,
                               const ThunkwiseBinder *binders,
                               const ThunkwiseTerm *values,
                               size_t count,
                               ThunkwiseTerm body);

// A constructor of the data type `data`, with the type's arguments and all its fields.
ThunkwiseTerm thunkwise_construct(ThunkwiseProgram *program,
                                  const char *data,
                                  uint32_t constructor,
                                  const ThunkwiseType *types,
                                  size_t type_count,
                                  const ThunkwiseTerm *fields,
                                  size_t field_count);

// Evaluates `scrutinee`, names the value `binder`, and takes the alternative that matches, or
// else `otherwise`, which may be 0. `ty` is the type of the result. With no alternatives, this is
// a strict `let`.
ThunkwiseTerm thunkwise_case(ThunkwiseProgram *program,
                             ThunkwiseTerm scrutinee,
                             ThunkwiseBinder binder,
                             const ThunkwiseAlternative *alternatives,
                             size_t count,
                             ThunkwiseTerm otherwise,
                             ThunkwiseType ty);

// `join label parameters = value in body`.
ThunkwiseTerm thunkwise_join(ThunkwiseProgram *program,
                             ThunkwiseBinder label,
                             const ThunkwiseBinder *parameters,
                             size_t count,
                             ThunkwiseTerm value,
                             ThunkwiseTerm body);

// A jump to a join point, from a tail position of its body.
ThunkwiseTerm thunkwise_jump(ThunkwiseProgram *program,
                             ThunkwiseBinder label,
                             const ThunkwiseTerm *arguments,
                             size_t count);

// One of Core's own primitives, such as "intAdd", with all its types and operands.
ThunkwiseTerm thunkwise_primitive(ThunkwiseProgram *program,
                                  const char *name,
                                  const ThunkwiseType *types,
                                  size_t type_count,
                                  const ThunkwiseTerm *operands,
                                  size_t operand_count);

// `value` at another type with the same representation.
ThunkwiseTerm thunkwise_cast(ThunkwiseProgram *program, ThunkwiseTerm value, ThunkwiseType ty);

// Code of type `ty` that Core does not have, which may use `mentions` in any way.
ThunkwiseTerm thunkwise_opaque(ThunkwiseProgram *program,
                               const ThunkwiseTerm *mentions,
                               size_t count,
                               ThunkwiseType ty);

// Checks and analyses a program. Gives null if the program has an error, or gets one.
ThunkwiseAnalysis *thunkwise_analyze(ThunkwiseProgram *program);

// Frees an analysis.
void thunkwise_analysis_free(ThunkwiseAnalysis *analysis);

// The verdict on the variable or definition with this tag.
ThunkwiseVerdict thunkwise_binding_verdict(const ThunkwiseAnalysis *analysis, ThunkwiseTag tag);

// The verdict on the thunk for the term with this tag. Unless it is many, no update is needed.
ThunkwiseVerdict thunkwise_thunk_verdict(const ThunkwiseAnalysis *analysis, ThunkwiseTag tag);

// How often one closure of the lambda with this tag is called. Unless it is many, it is one-shot.
ThunkwiseVerdict thunkwise_lambda_verdict(const ThunkwiseAnalysis *analysis, ThunkwiseTag tag);

// Why the binding with this tag has its verdict. Writes up to `capacity` steps, and gives how
// many there are in all.
size_t thunkwise_reason(const ThunkwiseAnalysis *analysis,
                        ThunkwiseTag tag,
                        ThunkwiseStep *steps,
                        size_t capacity);

// What importers need to know of the exports, as the text of a summary file. Free it with
// `thunkwise_string_free`.
char *thunkwise_summary(const ThunkwiseAnalysis *analysis);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* THUNKWISE_H */
