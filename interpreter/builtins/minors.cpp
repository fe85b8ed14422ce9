#include "matrix/minors.hpp"

#include "builtins/call.hpp"

namespace polymat {
namespace {

const Builtin table[] = {
    {"minors(F: matrix, i: integer)", "list", "Every i x i minor, zeros too, ordered by rows and then by columns.",
     "minors([x, y, 0; 0, x, y], 2)",
     [](const Call& call) -> Value { return minors(call.matrix(0), call.natural(1), call.context()); }},
    {"minor_gcd(F: matrix, i: integer)", "scalar",
     "d_i, the gcd of the i x i minors: 1 for i = 0, and 0 past the rank. It prints factored.",
     "minor_gcd([x^2, x*y, 0; 0, x, y], 2)",
     [](const Call& call) { return Value::factored(minor_gcd(call.matrix(0), call.natural(1), call.context())); }},
    {"reduced_minors(F: matrix, i: integer)", "list", "The nonzero i x i minors, divided by d_i.",
     "reduced_minors([x^2, x*y, 0; 0, x, y], 2)",
     [](const Call& call) -> Value { return reduced_minors(call.matrix(0), call.natural(1), call.context()); }},
    {"column_reduced_minors(F: matrix)", "list",
     "The reduced maximal minors of any rank(F) independent columns, which are the same up to a constant for each "
     "choice.",
     "column_reduced_minors([x*y, x; y^2, y])",
     [](const Call& call) -> Value { return column_reduced_minors(call.matrix(0), call.context()); }},
    {"row_reduced_minors(F: matrix)", "list", "The column reduced minors of the transpose.",
     "row_reduced_minors([x*y, x; y^2, y])",
     [](const Call& call) -> Value { return row_reduced_minors(call.matrix(0), call.context()); }},
};

}  // namespace

BuiltinGroup minors_table() { return {"Minors and primeness", table}; }

}  // namespace polymat
