#include <map>

#include "coefficients/dispatch.hpp"
#include "engines/groebner/engine.hpp"
#include "engines/groebner/heap_reduction.hpp"
#include "engines/groebner/pairs.hpp"
#include "engines/groebner/sparse_row.hpp"

namespace polymat {
namespace {

template <FractionFree K>
class Buchberger final : public Engine {
  using Row = typename RowArithmetic<K>::Row;

 public:
  Buchberger(const Ring& ring, MonomialLayout layout, Shape shape)
      : arithmetic_(ring, std::move(layout)),
        shape_(shape),
        pairs_(shape.module_columns == 1 && !shape.needs_syzygies ? CoprimePairs::skipped : CoprimePairs::needed),
        reducers_by_column_(shape.all_columns) {}

  void add(const Polynomials& row) override {
    long degree = 0;
    for (std::size_t j = 0; j < shape_.module_columns; ++j) degree = std::max(degree, row[j].degree());
    waiting_generators_.emplace(degree, arithmetic_.pack(row));
  }

  void adopt(const std::vector<Polynomials>& basis) override {
    for (const Polynomials& row : basis) insert(arithmetic_.pack(row), std::nullopt);
  }

  std::optional<long> next_degree() const override {
    if (unit_columns_ == shape_.module_columns && !shape_.needs_syzygies) return std::nullopt;
    const auto paired = pairs_.least_sugar();
    if (waiting_generators_.empty()) return paired;
    return std::min(waiting_generators_.begin()->first, paired.value_or(waiting_generators_.begin()->first));
  }

  void advance(Context& context) override {
    const auto degree = next_degree();
    for (auto next = degree; next && next <= degree; next = next_degree()) {
      context.report({"Gröbner basis", pairs_done_, pairs_done_ + pairs_.size() + waiting_generators_.size()});
      ++pairs_done_;
      Row row = !waiting_generators_.empty() && waiting_generators_.begin()->first == *next
                    ? std::move(waiting_generators_.extract(waiting_generators_.begin()).mapped())
                    : s_vector(pairs_.pop(), context);
      reduce_from(row, 0, context);
      if (!row.empty()) insert(std::move(row), *next);
    }
  }

  std::vector<ModuleMonomial> leads() const override {
    std::vector<ModuleMonomial> all;
    for (const std::size_t i : minimal_basis()) all.push_back(reducers_[i].lead);
    return all;
  }

  std::vector<Polynomials> reduced_basis(Context& context) override {
    std::vector<Polynomials> all;
    for (const std::size_t i : minimal_basis()) {
      Row row = reducers_[i].row;
      reduce_from(row, 1, context);
      all.push_back(arithmetic_.unpack(row, shape_.all_columns));
      reducers_[i].row = std::move(row);
    }
    return all;
  }

  std::vector<Polynomials> syzygies() const override {
    std::vector<Polynomials> all;
    for (const Reducer& reducer : reducers_) {
      if (reducer.lead.column >= shape_.module_columns)
        all.push_back(arithmetic_.unpack(reducer.row, shape_.all_columns));
    }
    return all;
  }

  Polynomials reduce(const Polynomials& entries, Context& context) override {
    Row row = arithmetic_.pack(entries);
    reduce_from(row, 0, context);
    return arithmetic_.unpack(row, shape_.all_columns);
  }

 private:
  struct Reducer {
    Row row;
    ModuleMonomial lead;
    std::size_t cost;
  };
  struct Candidate {
    std::uint64_t mask;
    std::size_t reducer;
  };

  Indices minimal_basis() const {
    Indices minimal;
    for (std::size_t i = 0; i < basis_.size(); ++i) {
      if (!pairs_.is_superseded(i)) minimal.push_back(basis_[i]);
    }
    std::sort(minimal.begin(), minimal.end(), [&](std::size_t a, std::size_t b) {
      return arithmetic_.layout().compare(reducers_[a].row.monomials.data(), reducers_[b].row.monomials.data()) < 0;
    });
    return minimal;
  }

  Row s_vector(const CriticalPair& pair, Context& context) {
    Row row = arithmetic_.multiple_with_lead(reducers_[basis_[pair.first]].row, pair.lcm);
    arithmetic_.cancel_term(row, 0, reducers_[basis_[pair.second]].row, context);
    return row;
  }

  const Row* cheapest_reducer(const Word* packed) {
    const std::vector<Candidate>& candidates = reducers_by_column_[arithmetic_.layout().column(packed)];
    if (candidates.empty()) return nullptr;
    arithmetic_.layout().unpack(packed, term_);
    const std::uint64_t missing = ~term_.mask();
    for (const auto& [mask, i] : candidates) {
      if ((mask & missing) == 0 && reducers_[i].lead.divides(term_)) return &reducers_[i].row;
    }
    return nullptr;
  }

  /// A term costs several times as much in a heap as in a merge.
  bool suits_a_heap(std::size_t terms) const { return terms > 200 + 8 * longest_reducer_; }

  void reduce_from(Row& row, std::size_t term, Context& context) {
    const K& domain = arithmetic_.domain();
    std::size_t cost_when_normalized = row.empty() ? 0 : domain.cost(row.coefficients.back());
    while (term < row.size()) {
      const Row* reducer = cheapest_reducer(arithmetic_.monomial(row, term));
      if (reducer == nullptr) {
        ++term;
        continue;
      }
      if (suits_a_heap(row.size() - term)) {
        const auto reducer_for = [&](const Word* packed) { return cheapest_reducer(packed); };
        row = HeapReduction<K>(arithmetic_, std::move(row)).remainder(term, reducer_for, context);
        break;
      }
      arithmetic_.cancel_term(row, term, *reducer, context);
      // To remove the content takes gcds, so that waits until the coefficients have doubled in length.
      if (!row.empty() && domain.cost(row.coefficients.back()) > 2 * cost_when_normalized + 2) {
        domain.normalize(row.coefficients, context);
        cost_when_normalized = domain.cost(row.coefficients.back());
      }
    }
    domain.normalize(row.coefficients, context);
  }

  /// An element with no sugar comes from a finished basis.
  void insert(Row row, std::optional<long> sugar) {
    ModuleMonomial lead;
    arithmetic_.layout().unpack(row.monomials.data(), lead);
    longest_reducer_ = std::max(longest_reducer_, row.size());
    std::size_t cost = 0;
    for (const auto& c : row.coefficients) cost += arithmetic_.domain().cost(c);
    if (lead.column < shape_.module_columns) {
      basis_.push_back(reducers_.size());
      if (sugar) {
        pairs_.add_element(lead, std::max(*sugar, lead.degree()), length_of(row.size()));
      } else {
        pairs_.add_finished_element(lead, lead.degree(), length_of(row.size()));
      }
      if (lead.degree() == 0) ++unit_columns_;
    }
    std::vector<Candidate>& by_cost = reducers_by_column_[lead.column];
    const auto is_no_dearer = [&](const Candidate& other) { return reducers_[other.reducer].cost <= cost; };
    by_cost.insert(std::partition_point(by_cost.begin(), by_cost.end(), is_no_dearer), {lead.mask(), reducers_.size()});
    reducers_.push_back({std::move(row), std::move(lead), cost});
  }

  RowArithmetic<K> arithmetic_;
  Shape shape_;
  PairQueue pairs_;
  std::multimap<long, Row> waiting_generators_;
  /// The basis, and the syzygies found so far: reducing by those keeps the record parts small.
  std::vector<Reducer> reducers_;
  std::vector<std::vector<Candidate>> reducers_by_column_;
  /// The reducer for each element of the pair queue.
  Indices basis_;
  std::size_t longest_reducer_ = 0;
  std::size_t unit_columns_ = 0;
  std::size_t pairs_done_ = 0;
  ModuleMonomial term_;
};

}  // namespace

std::unique_ptr<Engine> make_buchberger(const Ring& ring, MonomialLayout layout, Engine::Shape shape) {
  return with_domain(ring, [&]<FractionFree K>(const K& /*domain*/) -> std::unique_ptr<Engine> {
    return std::make_unique<Buchberger<K>>(ring, std::move(layout), shape);
  });
}

}  // namespace polymat
