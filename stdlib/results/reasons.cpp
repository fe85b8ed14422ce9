#include "results/reasons.hpp"

#include <fmt/format.h>

#include "algebra/ideals.hpp"
#include "base/text.hpp"
#include "results/bundle_wording.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

std::string generated(const Polynomials& ideal) { return describe(ideal) + (is_unit_basis(ideal) ? "" : ", not (1)"); }

std::string free_unless(const Polynomials& flaw) {
  return flaw.empty() ? "free" : "not free at the zeros of " + describe(flaw);
}

const char* turned_if(bool is_of_transpose) {
  return is_of_transpose ? "the rest of det F would split off the transpose, but there " : "";
}

std::string twist_over(const Ring& ring) {
  return "the cokernel is a line bundle that is not trivial over " + ring.field().to_string();
}

std::string why_whole(const because::WholeBlock& block, const Ring& ring) {
  const auto over = [&](const char* proof) {
    return fmt::format("cannot split over {} ({})", block.polynomial ? ring.field().to_string() : "any field", proof);
  };
  switch (block.by) {
    using enum because::Whole;
    case rank_one:
      return over("rank 1");
    case torsion_free:
      return over("a torsion-free cokernel of rank 1, on one side");
    case thin:
      return over("its rank drops on too small a set");
    case connected:
      return over("the primes of the determinant belong together") + field_remark(block.polynomial.value());
    case graded:
      return over("graded, with a local algebra of maps") +
             (block.polynomial ? ", but would with a root of " + in_t(*block.polynomial, 0, ring) : "");
    case twisted:
      return fmt::format("cannot split over {}", ring.field().to_string());
    case unproved:
      break;
  }
  return "might split further, but a bounded search found no way";
}

std::string why_finest(const because::WholeBlock& block, const Ring& ring) {
  return why_whole(block, ring) + (block.is_twisted ? ", and can give no unit: " + twist_over(ring) : "");
}

const char* between_cokernels(const because::Direction& direction) {
  return direction.is_from_B ? "from the cokernel of B to that of A" : "from the cokernel of A to that of B";
}

struct ReasonInWords {
  Verdict verdict;
  const Ring& ring;

  std::string operator()(because::Image) const {
    return "it is the image of a checked answer, under a map that keeps all of its claim true";
  }

  std::string operator()(const because::MinorIdeal& r) const {
    return fmt::format("its {0}x{0} minors generate {1}", r.order, generated(r.ideal));
  }
  std::string operator()(const because::QuillenSuslin& r) const {
    return fmt::format("its {0}x{0} minors generate (1), so the Quillen-Suslin theorem applies", r.order);
  }
  std::string operator()(because::TooManyRows) const { return "it has more rows than columns"; }
  std::string operator()(because::Membership) const {
    if (verdict == Verdict::yes) return "each row of B is a combination of the rows of A";
    return fmt::format("B leaves a remainder by the Gröbner basis of the {}",
                       ring.is_laurent() ? "polynomial rows that A spans" : "rows of A");
  }

  std::string operator()(const because::FullRankModulo& r) const {
    return fmt::format("{0} does not divide d_{1}: modulo {0}, F has rank {1}", describe(r.h), r.rows);
  }
  std::string operator()(const because::DividesEveryEntry& r) const {
    return describe(r.h) + " divides every entry of F";
  }
  std::string operator()(const because::ColumnReducedMinors& r) const {
    const std::string test = fmt::format("modulo {}, F has rank {}, and its column reduced minors generate {}",
                                         describe(r.h), r.rows - r.corank, generated(r.ideal));
    if (verdict != Verdict::no || r.corank == 1) return test;
    return fmt::format("{}, while {} does not divide d_{}", test, describe(power(r.h, r.corank + 1)), r.rows);
  }

  std::string operator()(because::NoRows) const { return "it has no rows"; }
  std::string operator()(const because::OutsideTopDivisor& r) const {
    return fmt::format("{} does not divide d_{}", describe(r.divisor), r.rows);
  }
  std::string operator()(const because::OneLattice& r) const {
    return "only one lattice has this determinant, and it is " + free_unless(r.flaw);
  }
  std::string operator()(const because::FlawInForcedPart& r) const {
    return fmt::format("{}the lattice is forced at some primes, and is {}, where no other prime can mend it",
                       turned_if(r.is_of_transpose), free_unless(r.flaw));
  }
  std::string operator()(const because::DerivativeOutside& r) const {
    return fmt::format(
        "{}the entries of the rows w with w*F = 0 modulo {} generate {}, which does not hold its derivative by {}",
        turned_if(r.is_of_transpose), describe(r.d), describe(r.entries), ring.variables()[r.variable]);
  }
  std::string operator()(const because::FlawInEveryLattice& r) const {
    return fmt::format(
        "{}several lattices have this determinant, but each fails to be free somewhere on the zeros of {}",
        turned_if(r.is_of_transpose), describe(r.flaw));
  }
  std::string operator()(const because::CorankTooHigh& r) const {
    return fmt::format(
        "at a general zero of {}, F loses more than {} of its rank, but G can lose only {} and F1 only {}, or their "
        "maximal minors would be singular on a larger set",
        describe(r.flaw), r.of_G + r.of_F1, r.of_G, r.of_F1);
  }
  std::string operator()(because::LatticeSearch) const {
    if (verdict == Verdict::yes) return "several lattices have this determinant, and a search found a free one";
    return "several lattices have this determinant, and it is left open whether one is free: no point was found where "
           "all fail, and a bounded search found none that is free everywhere";
  }

  std::string operator()(const because::DependentRows& r) const {
    return fmt::format(
        "F has rank {0}, but {1}, so G is square and F1 is not factor left prime", r.rank,
        fmt::format("no G with {} {}", counted(r.rank, "column"), r.is_refuted ? "divides it" : "was found"));
  }
  std::string operator()(const because::NoProperFactor& r) const {
    if (!r.is_proved)
      return "no proper divisor of det F was found to split off, but some are undecided" + field_remark(r.det);
    return fmt::format("{}{}",
                       is_irreducible(r.det) ? "its determinant is prime"
                                             : "no proper divisor of det F = " + describe(r.det) + " splits off",
                       field_remark(r.det));
  }
  std::string operator()(const because::RestOfTopDivisor& r) const {
    const std::string rest = fmt::format("d_{} = {}", r.rows, describe(r.rest));
    if (r.rest.is_unit())
      return fmt::format("all of d_{} splits off, so F1 is minor left prime{}", r.rows, field_remark(r.top));
    if (r.is_refuted)
      return fmt::format("F1 is factor left prime, since no divisor of its {} splits off{}", rest, field_remark(r.top));
    return fmt::format("no divisor of the remaining {} was found to split off, but some are undecided{}", rest,
                       field_remark(r.top));
  }
  std::string operator()(const because::RowReducedMinors& r) const {
    return fmt::format("F has rank {}, and its row reduced minors generate {}", r.rank, generated(r.ideal));
  }
  std::string operator()(const because::Closure& r) const {
    return fmt::format("F has rank {}, and the closure of its rows is {}", r.rank, free_unless(r.flaw));
  }
  std::string operator()(because::MinorPrimeCofactor) const { return "F1 is minor left prime"; }
  std::string operator()(const because::NoCommonMultiple& r) const {
    return fmt::format("its determinant would be a multiple of {}, and no such divisor splits off", describe(r.needed));
  }
  std::string operator()(const because::ForcedUpTo& r) const {
    return fmt::format("only divisors of {} split off, and its lattice is forced", describe(r.possible));
  }
  std::string operator()(because::SeveralLattices) const {
    return "some divisors of the maximal minors have several lattices";
  }

  std::string operator()(const because::ReducedMinors& r) const {
    return fmt::format("its {0}x{0} reduced minors generate {1}", r.order, generated(r.ideal));
  }
  std::string operator()(const because::NontrivialBundle& r) const {
    return fmt::format(
        "its cokernel is twisted: modulo {0}, some {1}x{1} reduced minors span the ideal {2}, for which a diagonal "
        "form would give a single generator. {3}",
        describe(r.proof.modulus), r.columns.cols(), describe(r.proof.ideal), why_not_principal(r.proof));
  }
  std::string operator()(const because::BundlesDiffer& r) const {
    return fmt::format(
        "the cokernels are twisted differently: modulo {}, their line bundles differ by the ideal {}, which is "
        "not principal. {}",
        describe(r.proof.modulus), describe(r.proof.ideal), why_not_principal(r.proof));
  }
  std::string operator()(const because::OpenBundle& r) const { return what_is_open(r); }
  std::string operator()(because::OneVariable) const { return "in one variable every matrix has this form"; }
  std::string operator()(because::UnitPivots) const {
    if (verdict == Verdict::yes)
      return "the reduced minors of every order generate (1), and a unit pivot was found at each step";
    return "its reduced minors of every order generate (1), but a bounded search for a unit pivot found none";
  }
  std::string operator()(const because::ConstantRankModulo& r) const {
    return fmt::format("det F is a {} times {}, and modulo {}, F has rank {} at every point",
                       ring.is_laurent() ? "monomial" : "constant", describe(power(r.h, r.corank)), describe(r.h),
                       r.rank);
  }
  std::string operator()(because::TooManyDiagonals) const {
    return "too many diagonals have the right factors to try them all";
  }
  std::string operator()(const because::MinorsOfNoDiagonal& r) const {
    return fmt::format("its {0}x{0} minors generate {1}, unlike those of every diagonal that could be{2}", r.order,
                       describe(r.ideal), field_remark(r.top));
  }
  std::string operator()(const because::Summands& r) const {
    if (verdict == Verdict::yes) return "each entry of D was split off in turn";
    if (verdict == Verdict::no) {
      return fmt::format("each diagonal that could be has an entry that does not split off at some point, as on {}{}",
                         describe(r.flaw), field_remark(r.top));
    }
    return "some diagonal has the same ideals of minors, but a bounded search did not split off its entries" +
           field_remark(r.top);
  }

  std::string operator()(const because::ShapesDiffer& r) const {
    return fmt::format("A is {}, and B is {}", r.of_A, r.of_B);
  }
  std::string operator()(const because::MinorsDiffer& r) const {
    return fmt::format("the {0}x{0} minors of A generate {1}, and those of B {2}", r.order, describe(r.of_A),
                       describe(r.of_B));
  }
  std::string operator()(because::CommonDiagonal) const { return "both are equivalent to one diagonal matrix"; }
  std::string operator()(const because::FittingIdealsDiffer& r) const {
    return fmt::format("Fitt_{} is {} for A, and {} for B", r.index, describe(r.of_A), describe(r.of_B));
  }
  std::string operator()(const because::ExtDiffers& r) const {
    return fmt::format("the annihilator of Ext^{0} is {1} for A{3}, and {2} for B{3}", r.index, describe(r.of_A),
                       describe(r.of_B), r.is_of_transposes ? "'" : "");
  }
  std::string operator()(const because::ShrunkAtOrigin& r) const {
    return fmt::format("at the origin, all homomorphisms {} take a space of dimension {} into a smaller one",
                       between_cokernels(r.direction), r.dimension);
  }
  std::string operator()(const because::NoMapOnto& r) const {
    return fmt::format("all homomorphisms {} together are not onto", between_cokernels(r.direction));
  }
  std::string operator()(const because::DeterminantClass& r) const {
    return fmt::format(
        "modulo {}, each matrix that takes the entries of A to those of B has the determinant {}, which is no unit",
        describe(r.ideal), describe(r.remainder));
  }
  std::string operator()(const because::SingularIntertwiners& /*r*/) const {
    return "at some point, every solution of U*B = A*W is singular";
  }
  std::string operator()(because::GradedMaps) const {
    return "they share a grading, and homogeneous maps between them are invertible";
  }
  std::string operator()(because::LowDegreeMaps) const {
    if (verdict == Verdict::yes) return "among the maps of low degree between them, two are inverse to each other";
    return "no invariant that was cheap enough tells them apart, and a bounded search among the maps of low degree "
           "found no isomorphism";
  }
  std::string operator()(because::PaddedIsomorphism) const {
    return "their cokernels are isomorphic, and their units and zero rows leave room to extend the map";
  }
  std::string operator()(because::MatchingBlocks) const { return "both reduce to blocks that correspond one to one"; }
  std::string operator()(because::SameBundle) const {
    return "they are the same line bundle on the zeros of the determinant";
  }
  std::string operator()(because::SameRows) const { return "their rows span the same module"; }
  std::string operator()(because::EquivalentMatrices) const {
    return "the matrices are equivalent, once units and zero rows have given them one shape";
  }
  std::string operator()(because::NoEquivalenceFound) const {
    return "their ideals of minors agree, but a bounded search of diagonal forms and of the solutions of U*B = A*W "
           "found no equivalence";
  }

  std::string operator()(const because::Determinant& r) const {
    return fmt::format("its determinant is {}, which is no unit", describe(r.value));
  }
  std::string operator()(because::LeadingRows) const {
    return "row operations leave a matrix in which neither row's leading terms are a multiple of the other's; with one "
           "more row and column, as diag(F, 1), it is such a product";
  }
  std::string operator()(const because::Steps& r) const {
    if (verdict == Verdict::unknown) return "it is unimodular, but a bounded search found no steps";
    return fmt::format("{} and D take {}, where the plain matrix takes {}", counted(r.count, "step"),
                       counted(r.multiplications, "multiplication"), r.of_matrix);
  }

  std::string operator()(const because::Blocks& r) const {
    constexpr std::size_t most_sentences = 6;
    std::vector<std::string> sentences;
    for (std::size_t first = 0, end = 0; first < r.blocks.size() && sentences.size() < most_sentences; first = end) {
      const std::string why = why_finest(r.blocks[first], ring);
      while (end < r.blocks.size() && why_finest(r.blocks[end], ring) == why) ++end;
      const std::string which = end == first + 1
                                    ? fmt::format("block {}", end)
                                    : fmt::format("blocks {} {} {}", first + 1, end == first + 2 ? "and" : "to", end);
      sentences.push_back(which + " " + why);
    }
    return sentences.empty() ? "the cokernel is free" : join(sentences, "; ");
  }
  std::string operator()(const because::Units& r) const {
    if (r.ideal && r.ideal->empty()) return "Q is 0, so the cokernel is free";
    if (r.ideal && !is_unit_basis(*r.ideal))
      return "no larger I can be reached: the entries of Q generate " + generated(*r.ideal);
    if (r.is_twisted) return "no larger I can be reached: " + twist_over(ring);
    return fmt::format("{}a bounded search found no further unit",
                       r.ideal ? "the entries of Q generate (1), but " : "");
  }
};

}  // namespace

std::string reason_in_words(const Finding& finding, const Ring& ring) {
  return finding.reason.visit(ReasonInWords{finding.verdict, ring});
}

std::string in_t(const Polynomial& p, std::size_t variable, const Ring& ring) {
  std::string name = "t";
  for (int k = 1; ring.find_name(name); ++k) name = fmt::format("t{}", k);
  const Ring line(ring.field(), {name});
  Polynomial renamed(line);
  for (long k = p.degree(); k >= 0; --k)
    renamed = renamed * Polynomial::variable(line, 0) +
              transfer(p.coefficient_of(variable, static_cast<unsigned long>(k)), line);
  return abbreviated(renamed.to_string());
}

}  // namespace polymat
