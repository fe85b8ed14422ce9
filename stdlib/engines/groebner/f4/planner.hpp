#pragma once

// The half of F4 that needs no coefficients: which pairs come next, and which reducers they need.

#include <map>

#include "engines/groebner/f4/monomial_table.hpp"
#include "engines/groebner/pairs.hpp"
#include "matrix/context.hpp"

namespace polymat::f4 {

struct Setting {
  MonomialLayout layout;
  /// The columns after these are the record part, as in engine.hpp.
  std::size_t module_columns;
  /// Whether to work as if the generators were homogenized. The new variable is not stored: its exponent is an
  /// element's degree less that of the term. Leading monomials then have it as a last exponent.
  bool is_homogenized;
};

class Planner {
 public:
  struct Plan {
    MacaulayMatrix matrix;
    /// The monomial of each column, largest first.
    std::vector<Word> monomials;
    /// Their numbers as terms of sources, once a result has needed them.
    std::vector<std::optional<Column>> terms = {};
  };

  explicit Planner(Setting setting);
  const Setting& setting() const { return setting_; }

  /// Monomials come largest first, and there is at least one.
  Source add_source(const std::vector<Word>& monomials);
  Source add_source(Plan& plan, const std::vector<Column>& columns);
  /// A source that becomes neither of these is only numbered.
  void make_generator(Source source);
  void make_element(Source source, long degree);
  std::vector<Word> monomials(Source source) const;
  const Word* lead_of(Source source) const { return terms_[sources_[source].front()]; }
  bool is_in_record_part(Source source) const {
    return setting_.layout.column(lead_of(source)) >= setting_.module_columns;
  }

  /// Of those that are still to be taken.
  std::vector<long> degrees_of_generators() const;
  /// In terms.
  std::size_t longest_source() const;

  std::optional<long> next_degree() const;
  /// Whether all that is left to do lies in the record part.
  bool has_finished_module_part() const;
  std::size_t next_pair_count() const;
  /// Takes the pairs and generators of that degree.
  Plan next_plan(Context& context);
  /// Passes over that degree, where all is known to reduce to 0.
  void skip_degree();
  /// The reduced basis, with the homogenizing variable set to 1, is the echelon form of the plan's rows and the
  /// elements that are reduced already.
  std::pair<Plan, std::vector<Source>> final_plan(Context& context) const;
  /// The leading monomials of the basis so far, in the module part.
  std::vector<ModuleMonomial> leads() const;

 private:
  class Builder;
  struct Element {
    Source source;
    ModuleMonomial lead;
    std::uint64_t mask;
  };
  /// The elements whose leads lie in one part, and their pairs.
  struct Part {
    PairQueue pairs;
    std::vector<Source> sources = {};
  };

  /// Null if there is none.
  static const Element* first_divisor(const std::vector<Element>& elements, const ModuleMonomial& term);
  /// By column, with the homogenizing variable set to 1.
  std::vector<std::vector<Element>> minimal_affine_basis() const;

  Setting setting_;
  /// The sources share most of their monomials, and hold only their numbers in this table.
  MonomialTable terms_;
  std::vector<std::vector<Column>> sources_;
  std::multimap<long, Source> generators_;
  Part record_part_;
  Part module_part_;
  /// A minimal basis, by column, and shortest first.
  std::vector<std::vector<Element>> reducers_;
};

}  // namespace polymat::f4
