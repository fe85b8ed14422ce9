#include "engines/dense/conversion.hpp"

#include <flint/fmpz_mpoly.h>

#include "base/errors.hpp"
#include "ring/coefficients.hpp"
#include "ring/flint_polynomial.hpp"

namespace polymat::dense {
namespace {

/// `terms(j, place)` passes each exponent of entry j to `place`, and fills what that returns.
template <class Element, class Terms>
Block<Element> block_of(const Matrix& A, std::size_t i, const Element& zero, const Terms& terms) {
  Block<Element> block{A.cols()};
  std::size_t size = 0;
  for (std::size_t j = 0; j < A.cols(); ++j) {
    if (!A(i, j).is_zero()) size = std::max(size, static_cast<std::size_t>(A(i, j).degree()) * A.cols() + j + 1);
  }
  block.coefficients.resize(size, zero);
  for (std::size_t j = 0; j < A.cols(); ++j)
    terms(A(i, j), [&](std::size_t exponent) -> Element& { return block.coefficients[exponent * A.cols() + j]; });
  return block;
}

/// `entry` gets the coefficients of each entry, from the constant one up.
template <class Element, class Entry>
Polynomials entries_by(const Row<Element>& row, const Variable& x, const Entry& entry) {
  const Polynomial zero(x.ring);
  Polynomials entries;
  std::vector<const Element*> coefficients;
  for (const auto& [width, terms] : row) {
    for (std::size_t j = 0; j < width; ++j) {
      coefficients.clear();
      for (std::size_t place = j; place < terms.size(); place += width) coefficients.push_back(&terms[place]);
      entries.push_back(coefficients.empty() ? zero : entry(coefficients));
    }
  }
  return entries;
}

}  // namespace

Variable Variable::of(const Matrix& A) {
  const Indices held = A.variables();
  if (held.size() <= 1) return {A.ring(), held.empty() ? 0 : held.front()};
  throw MathError("this needs a matrix in one variable, and it holds both " + A.ring().variables()[held[0]] + " and " +
                  A.ring().variables()[held[1]]);
}

Rows<Polynomial> exact_rows(const Matrix& A, const Variable& x) {
  Rows<Polynomial> rows;
  const auto terms = [&](const Polynomial& p, const auto& place) {
    for (const auto& [monomial, coefficient] : p.terms()) place(monomial.empty() ? 0 : monomial[x.index]) = coefficient;
  };
  for (std::size_t i = 0; i < A.rows(); ++i) rows.push_back({block_of(A, i, Polynomial(x.ring), terms)});
  return rows;
}

Rows<std::uint64_t> residue_rows(const Matrix& A, const Variable& x) {
  Rows<std::uint64_t> rows;
  const auto terms = [&](const Polynomial& p, const auto& place) {
    const nmod_mpoly_struct* value = p.flint().modular();
    for (slong k = 0; k < value->length; ++k) {
      place(nmod_mpoly_get_term_var_exp_ui(value, k, static_cast<slong>(x.index), x.ring.flint().modular())) =
          value->coeffs[k];
    }
  };
  for (std::size_t i = 0; i < A.rows(); ++i) rows.push_back({block_of(A, i, std::uint64_t{0}, terms)});
  return rows;
}

Rows<Logarithms::Element> table_rows(const Matrix& A, const Variable& x) {
  Rows<Logarithms::Element> rows;
  const Powers domain(x.ring);
  const auto terms = [&](const Polynomial& p, const auto& place) {
    const auto [monomials, coefficients] = domain.split({p}).front();
    for (std::size_t k = 0; k < monomials.size(); ++k)
      place(monomials[k].empty() ? 0 : monomials[k][x.index]) = coefficients[k];
  };
  for (std::size_t i = 0; i < A.rows(); ++i) rows.push_back({block_of(A, i, Powers::zero(), terms)});
  return rows;
}

std::vector<RationalRow> rational_rows(const Matrix& A, const Variable& x) {
  std::vector<RationalRow> rows;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    Integer denominator(1);
    for (std::size_t j = 0; j < A.cols(); ++j)
      fmpz_lcm(denominator.get(), denominator.get(), fmpq_denref(A(i, j).flint().rational()->content));
    const auto terms = [&](const Polynomial& p, const auto& place) {
      const fmpq_mpoly_struct* value = p.flint().rational();
      Integer content;
      fmpz_divexact(content.get(), denominator.get(), fmpq_denref(value->content));
      fmpz_mul(content.get(), content.get(), fmpq_numref(value->content));
      for (slong k = 0; k < value->zpoly->length; ++k) {
        const ulong exponent = fmpz_mpoly_get_term_var_exp_ui(value->zpoly, k, static_cast<slong>(x.index),
                                                              x.ring.flint().rational()->zctx);
        fmpz_mul(place(exponent).get(), content.get(), value->zpoly->coeffs + k);
      }
    };
    Block<Integer> numerators = block_of(A, i, Integer(), terms);
    rows.push_back({{std::move(numerators)}, std::move(denominator)});
  }
  return rows;
}

Polynomials entries_of(const Row<Polynomial>& row, const Variable& x) {
  return entries_by(row, x, [&](const std::vector<const Polynomial*>& coefficients) {
    Polynomials terms{*coefficients.front()};
    for (std::size_t e = 1; e < coefficients.size(); ++e)
      terms.push_back(*coefficients[e] * power(Polynomial::variable(x.ring, x.index), e));
    return sum(x.ring, std::move(terms));
  });
}

Polynomials entries_of(const Row<std::uint64_t>& row, const Variable& x) {
  const FlintContext& flint = x.ring.flint();
  Exponents monomial(flint.generators());
  return entries_by(row, x, [&](const std::vector<const std::uint64_t*>& coefficients) {
    FlintPolynomial value(flint);
    nmod_mpoly_fit_length(value.modular(), std::ssize(coefficients), flint.modular());
    for (std::size_t e = coefficients.size(); e-- > 0;) {
      monomial[x.index] = e;
      if (*coefficients[e] != 0)
        nmod_mpoly_push_term_ui_ui(value.modular(), *coefficients[e], monomial.data(), flint.modular());
    }
    return Polynomial(x.ring, std::move(value));
  });
}

Polynomials entries_of(const Row<Logarithms::Element>& row, const Variable& x) {
  const Powers domain(x.ring);
  return entries_by(row, x, [&](const std::vector<const Logarithms::Element*>& coefficients) {
    TermList<Logarithms::Element> terms;
    for (std::size_t e = coefficients.size(); e-- > 0;) {
      Exponents& monomial = terms.monomials.emplace_back(x.ring.variable_count());
      if (e > 0) monomial[x.index] = e;
      terms.coefficients.push_back(*coefficients[e]);
    }
    return domain.join(terms);
  });
}

Polynomials entries_of(const RationalRow& row, const Variable& x) {
  const FlintContext& flint = x.ring.flint();
  Exponents monomial(flint.generators());
  return entries_by(row.numerators, x, [&](const std::vector<const Integer*>& coefficients) {
    FlintPolynomial value(flint);
    fmpq_mpoly_struct* result = value.rational();
    for (std::size_t e = coefficients.size(); e-- > 0;) {
      monomial[x.index] = e;
      if (fmpz_is_zero(coefficients[e]->get()) == 0)
        fmpz_mpoly_push_term_fmpz_ui(result->zpoly, coefficients[e]->get(), monomial.data(), flint.rational()->zctx);
    }
    fmpq_set_fmpz_frac(result->content, Integer(1).get(), row.denominator.get());
    fmpq_mpoly_reduce(result, flint.rational());
    return Polynomial(x.ring, std::move(value));
  });
}

}  // namespace polymat::dense
