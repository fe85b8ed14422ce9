#pragma once

// What an algorithm found, as data: the verdict, and the criterion that decided it, with its values.
// commands/wording.cpp puts these in words, and docs/criteria.md proves them.

#include "module/judgement.hpp"

namespace polymat {

/// An ideal is given by its Gröbner basis. `rows` is the l of d_l. A reason that serves several verdicts is read with
/// the one that it stands beside.
namespace because {

// clang-format off
// Completion, and linear equations.
struct MinorIdeal { std::size_t order; Polynomials ideal; };
struct QuillenSuslin { std::size_t order; };
struct TooManyRows {};
struct Membership {};

// A left factor along a coordinate h.
struct FullRankModulo { Polynomial h; std::size_t rows; };
struct DividesEveryEntry { Polynomial h; };
struct ColumnReducedMinors { Polynomial h; std::size_t rows; std::size_t corank; Polynomials ideal; };

// A left factor with any determinant. A flaw is an ideal whose zeros are where a lattice is not free.
struct NoRows {};
struct OutsideTopDivisor { Polynomial divisor; std::size_t rows; };
struct OneLattice { Polynomials flaw; };
struct FlawInForcedPart { Polynomials flaw; bool is_of_transpose = false; };
struct DerivativeOutside { Polynomial d; Polynomials entries; std::size_t variable; bool is_of_transpose = false; };
struct LatticeSearch {};

// All left factors at once.
struct DependentRows {};
struct RestOfTopDivisor { Polynomial top; Polynomial rest; std::size_t rows; bool is_refuted; };
struct RowReducedMinors { std::size_t rank; Polynomials ideal; };
struct Closure { std::size_t rank; Polynomials flaw; };
struct MinorPrimeCofactor {};
struct NoCommonMultiple { Polynomial needed; };
struct ForcedUpTo { Polynomial possible; };
struct SeveralLattices {};

// Smith and diagonal forms. `top` is the top divisor, on whose factors the candidates depend.
struct ReducedMinors { std::size_t order; Polynomials ideal; };
struct UnitPivots {};
struct OneVariable {};
struct ConstantRankModulo { Polynomial h; std::size_t corank; std::size_t rank; };
struct TooManyDiagonals {};
struct MinorsOfNoDiagonal { std::size_t order; Polynomials ideal; Polynomial top; };
struct Summands { Polynomials flaw; Polynomial top; };

// Two matrices.
struct ShapesDiffer { std::string of_A; std::string of_B; };
struct MinorsDiffer { std::size_t order; Polynomials of_A; Polynomials of_B; };
struct CommonDiagonal {};
struct Intertwiners {};
// clang-format on

using Reason = std::variant<MinorIdeal, QuillenSuslin, TooManyRows, Membership, FullRankModulo, DividesEveryEntry,
                            ColumnReducedMinors, NoRows, OutsideTopDivisor, OneLattice, FlawInForcedPart,
                            DerivativeOutside, LatticeSearch, DependentRows, RestOfTopDivisor, RowReducedMinors,
                            Closure, MinorPrimeCofactor, NoCommonMultiple, ForcedUpTo, SeveralLattices, ReducedMinors,
                            UnitPivots, OneVariable, ConstantRankModulo, TooManyDiagonals, MinorsOfNoDiagonal, Summands,
                            ShapesDiffer, MinorsDiffer, CommonDiagonal, Intertwiners>;

}  // namespace because

struct Finding {
  Verdict verdict;
  because::Reason reason;
  /// What a `no` rests on.
  Witness witness = {};
};

}  // namespace polymat
