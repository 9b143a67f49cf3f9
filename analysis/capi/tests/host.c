/* A host in C that calls every function of the interface. `testsuite/external` runs it under
 * valgrind, linked with the static and with the shared library. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "thunkwise.h"

#define EXPECT(condition)                                      \
  do {                                                         \
    if (!(condition)) {                                        \
      fprintf(stderr, "line %d: %s\n", __LINE__, #condition); \
      exit(1);                                                 \
    }                                                          \
  } while (0)

/* An array of ids, and its count. */
#define IDS(...) (const uint64_t[]){__VA_ARGS__}, sizeof((uint64_t[]){__VA_ARGS__}) / sizeof(uint64_t)
#define NONE NULL, 0

enum { X = 1, Y, Z, THUNK, LAMBDA, LEFT, RIGHT };

static ThunkwiseProgram *p;

static ThunkwiseTerm add(ThunkwiseTerm left, ThunkwiseTerm right) {
  return thunkwise_primitive(p, "intAdd", NONE, IDS(left, right));
}

static ThunkwiseTerm work(void) { return add(thunkwise_int(p, 1), thunkwise_int(p, 2)); }

static ThunkwiseTerm local(ThunkwiseBinder binder) { return thunkwise_local(p, binder); }

static ThunkwiseUsage usage(const ThunkwiseAnalysis *analysis, ThunkwiseTag tag) {
  ThunkwiseVerdict verdict = thunkwise_binding_verdict(analysis, tag);
  EXPECT(verdict.found);
  return verdict.usage;
}

/* Analyses the program and frees it: the analysis does not need it. */
static ThunkwiseAnalysis *finish(void) {
  ThunkwiseAnalysis *analysis = thunkwise_analyze(p);
  if (!analysis) fprintf(stderr, "%s\n", thunkwise_error(p));
  EXPECT(analysis && !thunkwise_error(p));
  thunkwise_program_free(p);
  return analysis;
}

static void expect_error(const char *words) {
  const char *error = thunkwise_error(p);
  if (!error || !strstr(error, words)) fprintf(stderr, "wanted `%s`: %s\n", words, error ? error : "");
  EXPECT(error && strstr(error, words));
  thunkwise_clear_error(p);
}

/* first = /\a -> \pair -> case pair of { Pair l r -> l }
 * main = let x = 1 + 2; y = 1 + 2; z = 1 + 2 in (\n -> n + twice z) (first @Int (Pair x y)) */
static void typed_host(void) {
  p = thunkwise_program_new();
  const char *variables[] = {"a"};
  ThunkwiseType number = thunkwise_type(p, "Int", NONE), a = thunkwise_type_variable(p, "a");
  ThunkwiseType pair = thunkwise_type(p, "Pair", IDS(a));
  ThunkwiseConstructor constructor = {"Pair", IDS(a, a)};
  EXPECT(thunkwise_declare_data(p, "Pair", variables, 1, &constructor, 1));
  EXPECT(thunkwise_declare_function(p, "twice", thunkwise_function_type(p, number, number), "many", 0));

  ThunkwiseBinder given = thunkwise_binder(p, "pair", pair, 0), l = thunkwise_binder(p, "l", a, 0);
  ThunkwiseAlternative branch = {0, IDS(l, thunkwise_binder(p, "r", a, 0)), local(l)};
  ThunkwiseTerm body = thunkwise_case(p, local(given), thunkwise_binder(p, "_", pair, 0), &branch, 1, 0, a);
  body = thunkwise_type_lambda(p, variables, 1, thunkwise_lambda(p, &given, 1, body));
  thunkwise_define(p, "first", thunkwise_forall(p, "a", thunkwise_function_type(p, pair, a)), body, 0);

  ThunkwiseBinder x = thunkwise_binder(p, "x", number, X), y = thunkwise_binder(p, "y", number, Y);
  ThunkwiseBinder z = thunkwise_binder(p, "z", number, Z), n = thunkwise_binder(p, "n", number, 0);
  ThunkwiseTerm first = thunkwise_type_apply(p, thunkwise_global(p, "first"), &number, 1);
  ThunkwiseTerm cell = thunkwise_construct(p, "Pair", 0, &number, 1, IDS(local(x), local(y)));
  ThunkwiseTerm doubled = thunkwise_apply(p, thunkwise_global(p, "twice"), IDS(local(z)));
  ThunkwiseTerm lambda = thunkwise_tagged(p, thunkwise_lambda(p, &n, 1, add(local(n), doubled)), LAMBDA);
  body = thunkwise_apply(p, lambda, IDS(thunkwise_apply(p, first, &cell, 1)));
  body = thunkwise_letrec(p, (ThunkwiseBinder[]){y, z}, IDS(work(), work()), body);
  thunkwise_define(p, "main", number, thunkwise_let(p, x, thunkwise_tagged(p, work(), THUNK), body), 0);
  thunkwise_set_entry(p, "main");

  char *text = thunkwise_print(p);
  EXPECT(strstr(text, "def first : forall a. Pair a -> a"));
  thunkwise_string_free(text);

  ThunkwiseAnalysis *analysis = finish();
  EXPECT(usage(analysis, X) == THUNKWISE_USAGE_ONCE);
  EXPECT(usage(analysis, Y) == THUNKWISE_USAGE_NEVER);
  EXPECT(usage(analysis, Z) == THUNKWISE_USAGE_MANY);
  EXPECT(thunkwise_thunk_verdict(analysis, THUNK).usage == THUNKWISE_USAGE_ONCE);
  EXPECT(thunkwise_lambda_verdict(analysis, LAMBDA).usage == THUNKWISE_USAGE_ONCE);
  ThunkwiseVerdict unknown = thunkwise_thunk_verdict(analysis, 99);
  EXPECT(!unknown.found && unknown.usage == THUNKWISE_USAGE_MANY);
  thunkwise_analysis_free(analysis);
}

/* main = let x = 1 + 2; y = 1 + 2; z = 1 + 2 in
 *        join j = y in case x + x of { 0 -> jump j; 1 -> y; 2 -> 1.5; 3 -> "text"; _ -> opaque z } */
static void untyped_host(void) {
  p = thunkwise_program_new();
  ThunkwiseBinder x = thunkwise_binder(p, "x", 0, X), y = thunkwise_binder(p, "y", 0, Y);
  ThunkwiseBinder z = thunkwise_binder(p, "z", 0, Z), j = thunkwise_binder(p, "j", 0, 0);
  ThunkwiseBinder examined = thunkwise_binder(p, "_", thunkwise_type(p, "Int", NONE), 0);
  ThunkwiseAlternative branches[] = {{0, NONE, thunkwise_jump(p, j, NONE)},
                                     {1, NONE, local(y)},
                                     {2, NONE, thunkwise_double(p, 1.5)},
                                     {3, NONE, thunkwise_text(p, "text")}};
  ThunkwiseTerm sum = add(thunkwise_tagged(p, local(x), LEFT), thunkwise_tagged(p, local(x), RIGHT));
  ThunkwiseTerm body = thunkwise_case(p, sum, examined, branches, 4, thunkwise_opaque(p, IDS(local(z)), 0), 0);
  body = thunkwise_join(p, j, NONE, local(y), body);
  body = thunkwise_letrec(p, (ThunkwiseBinder[]){x, y, z}, IDS(work(), work(), work()), body);
  thunkwise_define(p, "main", 0, body, 0);
  EXPECT(thunkwise_infer_types(p));

  ThunkwiseAnalysis *analysis = finish();
  EXPECT(usage(analysis, Y) == THUNKWISE_USAGE_ONCE && usage(analysis, Z) == THUNKWISE_USAGE_MANY);
  size_t count = thunkwise_reason(analysis, X, NONE);
  EXPECT(count >= 2);
  ThunkwiseStep *steps = malloc(count * sizeof *steps), only;
  EXPECT(thunkwise_reason(analysis, X, &only, 1) == count);
  EXPECT(thunkwise_reason(analysis, X, steps, count) == count);
  EXPECT(!strcmp(steps[count - 2].kind, "first use") && steps[count - 2].term == LEFT);
  EXPECT(!strcmp(steps[count - 1].kind, "second use") && steps[count - 1].term == RIGHT);
  free(steps);
  thunkwise_analysis_free(analysis);
}

static void separate_compilation(void) {
  p = thunkwise_program_parse("export pick def pick : Int -> Int -> Int = \\a b -> a");
  ThunkwiseTag unused = thunkwise_find_tag(p, "b");
  EXPECT(thunkwise_export(p, "pick") && !thunkwise_find_tag(p, "absent"));
  ThunkwiseAnalysis *library = finish();
  EXPECT(usage(library, unused) == THUNKWISE_USAGE_NEVER);
  char *summary = thunkwise_summary(library);
  thunkwise_analysis_free(library);

  p = thunkwise_program_new();
  EXPECT(!thunkwise_import(p, summary, strlen(summary) - 1));
  expect_error("damaged");
  EXPECT(thunkwise_import(p, summary, strlen(summary)));
  thunkwise_string_free(summary);
  ThunkwiseBinder x = thunkwise_binder(p, "x", 0, X);
  ThunkwiseTerm call = thunkwise_apply(p, thunkwise_global(p, "pick"), IDS(local(x), local(x)));
  thunkwise_define(p, "main", 0, thunkwise_let(p, x, work(), call), 0);
  thunkwise_infer_types(p);
  ThunkwiseAnalysis *analysis = finish();
  EXPECT(usage(analysis, X) == THUNKWISE_USAGE_ONCE);
  thunkwise_analysis_free(analysis);
}

static void mistakes(void) {
  p = thunkwise_program_parse("core 99");
  EXPECT(!thunkwise_analyze(p));
  expect_error("99");

  ThunkwiseType number = thunkwise_type(p, "Int", NONE);
  EXPECT(thunkwise_declare_newtype(p, "Age", NONE, number));
  ThunkwiseTerm age = thunkwise_cast(p, work(), thunkwise_type(p, "Age", NONE));
  thunkwise_define(p, "main", number, add(work(), thunkwise_tagged(p, age, RIGHT)), 0);
  EXPECT(!thunkwise_analyze(p) && thunkwise_error_tag(p) == RIGHT);
  expect_error("in `main`: expected type `Int`, found `Age`");

  EXPECT(work() && !thunkwise_tagged(p, age, 1) && !work());
  expect_error("not a term of the definition being built");
  ThunkwiseTerm shared = work();
  EXPECT(!thunkwise_define(p, "other", number, add(shared, shared), 0));
  expect_error("used in two places");
  EXPECT(!thunkwise_local(p, 12345));
  expect_error("not a binder");
  EXPECT(!thunkwise_function_type(p, 12345, 0));
  expect_error("not a type");
  EXPECT(!thunkwise_global(p, NULL));
  expect_error("null");
  EXPECT(!thunkwise_opaque(p, NULL, 1, 0));
  expect_error("null");
  EXPECT(!thunkwise_text(p, "\xff"));
  expect_error("UTF-8");
  EXPECT(!thunkwise_primitive(p, "launch", NONE, NONE));
  expect_error("`launch` is not a primitive");
  EXPECT(!thunkwise_declare_function(p, "f", number, "twice", 0));
  expect_error("expected `never`, `once` or `many`");
  for (ThunkwiseType growing = number; growing;) growing = thunkwise_function_type(p, growing, growing);
  expect_error("parts");
  thunkwise_program_free(p);

  EXPECT(!thunkwise_int(NULL, 1) && !thunkwise_analyze(NULL) && thunkwise_error(NULL));
  EXPECT(!thunkwise_binding_verdict(NULL, X).found && !thunkwise_summary(NULL));
  thunkwise_program_free(NULL);
  thunkwise_analysis_free(NULL);
  thunkwise_string_free(NULL);
}

int main(void) {
  typed_host();
  untyped_host();
  separate_compilation();
  mistakes();
  printf("Thunkwise %s works from C\n", thunkwise_version());
  return 0;
}
