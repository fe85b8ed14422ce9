#include "builtins/call.hpp"
#include "groebner/groebner.hpp"
#include "module/membership.hpp"

namespace polymat {
namespace {

ModuleOrder order_from(const Call& call, std::size_t i) {
  if (i >= call.size()) return {call.ring().order()};
  if (!call[i].is<std::string>()) return {call.ring().order(), call.variables(i)};
  if (call.text(i) != "lex" && call.text(i) != "degrevlex")
    call.fail(i, "unknown order", R"(the orders are "degrevlex" and "lex")");
  return {call.text(i) == "lex" ? MonomialOrder::lex : MonomialOrder::degrevlex};
}

Value run_groebner(const Call& call) {
  const Matrix basis = groebner(call.rows(0), call.context(), order_from(call, 1));
  return call[0].is<Ideal>() || call[0].is<List>() ? Value(basis.entries()) : Value(basis);
}

Value run_normal_form(const Call& call) {
  GroebnerBasis basis(call.rows(1), Record::nothing, order_from(call, 2));
  const Matrix rows = call[0].is_scalar() ? Matrix::from_row(call.ring(), {call.polynomial(0)}) : call.matrix(0);
  const Matrix remainder = basis.finish(call.context()).normal_form(rows, call.context());
  return call[0].is_scalar() ? Value(remainder(0, 0)) : Value(remainder);
}

Value run_lift(const Call& call) {
  const Matrix rows = call[1].is_scalar() ? Matrix::from_row(call.ring(), {call.polynomial(1)}) : call.matrix(1);
  if (const auto X = lift(call.rows(0), rows, call.context())) return *X;
  call.fail(1, "this is no combination of the given rows");
}

const Builtin table[] = {
    {"groebner(F: module, order: any?)", "any",
     "The reduced Gröbner basis of the rows of a matrix, as a matrix, or of a list of polynomials, as a list. The "
     "order is the "
     "ring's, \"degrevlex\", \"lex\", or a list of variables to eliminate. Monomials compare first, and then columns, "
     "leftmost largest.",
     "groebner({x^2 + y^2 - 1, x - y}, \"lex\")", run_groebner},
    {"normal_form(w: any, F: module, order: any?)", "any",
     "The remainder of a polynomial, or of each row of a matrix, by the Gröbner basis of F.",
     "normal_form(x^3, {x^2 - y})", run_normal_form},
    {"lift(A: module, B: any)", "matrix ??", "One X with X*A = B. It is an error if there is none.",
     "lift([x; 1 - x*y], [1])", run_lift},
};

}  // namespace

BuiltinGroup modules_table() { return {"Ideals and modules", table}; }

}  // namespace polymat
