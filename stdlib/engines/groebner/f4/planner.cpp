#include "engines/groebner/f4/planner.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace polymat::f4 {

/// Symbolic preprocessing. Columns are numbered as they are met, and sorted at the end.
class Planner::Builder {
 public:
  explicit Builder(const Planner& planner)
      : planner_(planner),
        layout_(planner.setting_.layout),
        table_(layout_.words()),
        quotients_(layout_.words()),
        quotient_(layout_.words()),
        product_(layout_.words()) {}

  /// Of the rows with one lead, the first becomes the reducer of the others.
  void add_half_of_pair(Source source, const Word* lead) {
    Multiple row = multiple(source, lead);
    row.can_give_new_syzygy = !planner_.is_in_record_part(source);
    (claim(row.columns.front()) ? matrix_.reducers : matrix_.rows).push_back(std::move(row));
  }

  void add_row(Source source) {
    matrix_.rows.push_back(multiple(source, planner_.lead_of(source)));
    matrix_.rows.back().can_give_new_syzygy = true;
  }

  /// No reducer is sought for its lead, so only its tail is reduced.
  void add_row_keeping_lead(Source source) {
    add_row(source);
    claim(matrix_.rows.back().columns.front());
  }

  /// Adds a reducer for each column that has one. Homogenized rows give their `degree`, which no reducer may exceed.
  Plan finish(const std::vector<std::vector<Element>>& reducers, std::optional<long> degree, Context& context) {
    // To find, store and sort a monomial. Where the rows are short, that is most of the work.
    constexpr std::size_t work_for_a_column = 32;
    ModuleMonomial term;
    for (Column column = 0; column < table_.size(); ++column) {
      context.spend(work_for_a_column);
      if (!claim(column)) continue;
      layout_.unpack(table_[column], term);
      if (degree) term.exponents.push_back(static_cast<unsigned long>(*degree - layout_.degree(term)));
      const Element* found = first_divisor(reducers[term.column], term);
      if (found == nullptr) continue;
      matrix_.reducers.push_back(multiple(found->source, table_[column]));
      context.spend(matrix_.reducers.back().columns.size() / 4);
    }
    return sorted();
  }

 private:
  /// The longest row so far that a quotient has given. Its columns stay in place when the row is moved.
  struct Precedent {
    std::span<const Column> terms;
    const Column* columns = nullptr;
  };

  /// Marks a column as needing no further reducer. False if it was marked before.
  bool claim(Column column) {
    if (column >= claimed_.size()) claimed_.resize(table_.size());
    return std::exchange(claimed_[column], 1) == 0;
  }

  /// Terms that the row shares with its precedent need no search in the table.
  Multiple multiple(Source source, const Word* lead) {
    const MonomialTable& monomials = planner_.terms_;
    const std::vector<Column>& terms = planner_.sources_[source];
    layout_.divide(lead, monomials[terms.front()], quotient_.data());
    const Column quotient = quotients_.intern(quotient_.data());
    precedents_.resize(quotients_.size());
    const auto [known, known_columns] = precedents_[quotient];
    Multiple row{source, std::vector<Column>(terms.size())};
    const auto shared =
        std::mismatch(terms.rbegin(), terms.rend(), known.rbegin(), known.rend()).first - terms.rbegin();
    std::copy_backward(known_columns + std::ssize(known) - shared, known_columns + known.size(), row.columns.end());
    for (std::size_t i = 0, k = 0; i < terms.size() - static_cast<std::size_t>(shared); ++i) {
      while (k < known.size() && known[k] != terms[i] && layout_.compare(monomials[known[k]], monomials[terms[i]]) > 0)
        ++k;
      if (k < known.size() && known[k] == terms[i]) {
        row.columns[i] = known_columns[k++];
        continue;
      }
      layout_.multiply(monomials[terms[i]], quotient_.data(), product_.data());
      row.columns[i] = table_.intern(product_.data());
    }
    if (terms.size() >= known.size()) precedents_[quotient] = {terms, row.columns.data()};
    return row;
  }

  Plan sorted() {
    std::vector<Column> order(table_.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](Column a, Column b) { return layout_.compare(table_[a], table_[b]) > 0; });
    std::vector<Column> place(order.size());
    std::vector<Word> monomials;
    for (Column i = 0; i < order.size(); ++i) {
      place[order[i]] = i;
      monomials.insert(monomials.end(), table_[order[i]], table_[order[i]] + layout_.words());
    }
    for (auto* part : {&matrix_.reducers, &matrix_.rows}) {
      for (Multiple& row : *part) {
        for (Column& column : row.columns) column = place[column];
      }
    }
    // Of dependent rows, elimination keeps the first. So small leads, which need the fewest reducers, go first.
    std::stable_sort(matrix_.rows.begin(), matrix_.rows.end(), [](const Multiple& a, const Multiple& b) {
      return std::pair(a.can_give_new_syzygy, b.columns.front()) < std::pair(b.can_give_new_syzygy, a.columns.front());
    });
    matrix_.width = order.size();
    return {std::move(matrix_), std::move(monomials)};
  }

  const Planner& planner_;
  const MonomialLayout& layout_;
  MonomialTable table_;
  MonomialTable quotients_;
  /// For each of those.
  std::vector<Precedent> precedents_;
  std::vector<char> claimed_;
  std::vector<Word> quotient_;
  std::vector<Word> product_;
  MacaulayMatrix matrix_;
};

const Planner::Element* Planner::first_divisor(const std::vector<Element>& elements, const ModuleMonomial& term) {
  const std::uint64_t missing = ~term.mask();
  const auto found = std::ranges::find_if(
      elements, [&](const Element& element) { return (element.mask & missing) == 0 && element.lead.divides(term); });
  return found == elements.end() ? nullptr : &*found;
}

Planner::Planner(Setting setting)
    : setting_(std::move(setting)),
      terms_(setting_.layout.words()),
      record_part_{PairQueue(CoprimePairs::needed)},
      module_part_{PairQueue(setting_.layout.columns() == 1 ? CoprimePairs::skipped : CoprimePairs::needed)},
      reducers_(setting_.layout.columns()) {}

Source Planner::add_source(const std::vector<Word>& monomials) {
  const std::size_t words = setting_.layout.words();
  std::vector<Column>& terms = sources_.emplace_back(monomials.size() / words);
  for (std::size_t i = 0; i < terms.size(); ++i) terms[i] = terms_.intern(&monomials[i * words]);
  return static_cast<Source>(sources_.size() - 1);
}

std::vector<Word> Planner::monomials(Source source) const {
  const std::size_t words = setting_.layout.words();
  std::vector<Word> all(sources_[source].size() * words);
  for (std::size_t i = 0; const Column term : sources_[source]) std::copy_n(terms_[term], words, &all[words * i++]);
  return all;
}

Source Planner::add_source(Plan& plan, const std::vector<Column>& columns) {
  plan.terms.resize(plan.matrix.width);
  std::vector<Column>& terms = sources_.emplace_back(columns.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    std::optional<Column>& term = plan.terms[columns[i]];
    if (!term) term = terms_.intern(&plan.monomials[columns[i] * setting_.layout.words()]);
    terms[i] = *term;
  }
  return static_cast<Source>(sources_.size() - 1);
}

void Planner::make_generator(Source source) {
  long degree = 0;
  ModuleMonomial term;
  for (const Column number : sources_[source]) {
    setting_.layout.unpack(terms_[number], term);
    degree = std::max(degree, setting_.layout.degree(term));
  }
  generators_.emplace(degree, source);
}

void Planner::make_element(Source source, long degree) {
  ModuleMonomial lead;
  setting_.layout.unpack(lead_of(source), lead);
  if (setting_.is_homogenized) {
    lead.exponents.push_back(static_cast<unsigned long>(degree - setting_.layout.degree(lead)));
  } else {
    degree = setting_.layout.degree(lead);
  }
  Part& part = is_in_record_part(source) ? record_part_ : module_part_;
  part.pairs.add_element(lead, degree, length_of(sources_[source].size()));
  part.sources.push_back(source);

  std::vector<Element>& rivals = reducers_[lead.column];
  std::erase_if(rivals, [&](const Element& other) { return lead.divides(other.lead); });
  const auto longer = [&](const Element& other) { return sources_[other.source].size() > sources_[source].size(); };
  rivals.insert(std::find_if(rivals.begin(), rivals.end(), longer), {source, lead, lead.mask()});
}

std::vector<long> Planner::degrees_of_generators() const {
  std::vector<long> degrees;
  for (const auto& [degree, source] : generators_) degrees.push_back(degree);
  return degrees;
}

std::size_t Planner::longest_source() const {
  std::size_t longest = 0;
  for (const std::vector<Column>& terms : sources_) longest = std::max(longest, terms.size());
  return longest;
}

std::optional<long> Planner::next_degree() const {
  std::optional<long> least;
  if (!generators_.empty()) least = generators_.begin()->first;
  for (const Part* part : {&record_part_, &module_part_}) {
    if (const auto degree = part->pairs.least_sugar()) least = std::min(*degree, least.value_or(*degree));
  }
  return least;
}

bool Planner::has_finished_module_part() const {
  return module_part_.pairs.size() == 0 && std::all_of(generators_.begin(), generators_.end(), [&](const auto& entry) {
           return is_in_record_part(entry.second);
         });
}

std::size_t Planner::next_pair_count() const {
  const long degree = next_degree().value();
  return record_part_.pairs.count_with_sugar(degree) + module_part_.pairs.count_with_sugar(degree);
}

void Planner::skip_degree() {
  const long degree = next_degree().value();
  for (Part* part : {&record_part_, &module_part_}) {
    while (part->pairs.least_sugar() == degree) part->pairs.pop();
  }
  generators_.erase(degree);
}

Planner::Plan Planner::next_plan(Context& context) {
  const long degree = next_degree().value();
  // Each half of a pair, as its length, source and lead. The shortest come first, and so become the reducers.
  std::vector<std::tuple<std::size_t, Source, std::vector<Word>>> halves;
  std::vector<Word> lead(setting_.layout.words());
  for (Part* part : {&record_part_, &module_part_}) {
    while (part->pairs.least_sugar() == degree) {
      const CriticalPair pair = part->pairs.pop();
      setting_.layout.pack(pair.lcm, lead.data());
      for (const Source source : {part->sources[pair.first], part->sources[pair.second]})
        halves.emplace_back(sources_[source].size(), source, lead);
    }
  }
  std::sort(halves.begin(), halves.end());
  halves.erase(std::unique(halves.begin(), halves.end()), halves.end());

  Builder builder(*this);
  while (!generators_.empty() && generators_.begin()->first == degree)
    builder.add_row(generators_.extract(generators_.begin()).mapped());
  for (const auto& [length, source, multiple] : halves) {
    context.spend(length * setting_.layout.words() / 8);
    builder.add_half_of_pair(source, multiple.data());
  }
  return builder.finish(reducers_, setting_.is_homogenized ? std::optional(degree) : std::nullopt, context);
}

std::vector<std::vector<Planner::Element>> Planner::minimal_affine_basis() const {
  std::vector<std::vector<Element>> minimal(reducers_.size());
  for (std::vector<Element> elements : reducers_) {
    for (Element& element : elements) {
      if (setting_.is_homogenized) element.lead.exponents.pop_back();
      element.mask = element.lead.mask();
    }
    std::sort(elements.begin(), elements.end(), [](const Element& a, const Element& b) {
      return std::pair(a.lead.degree(), a.source) < std::pair(b.lead.degree(), b.source);
    });
    for (const Element& element : elements) {
      std::vector<Element>& kept = minimal[element.lead.column];
      if (std::any_of(kept.begin(), kept.end(), [&](const Element& other) { return other.lead.divides(element.lead); }))
        continue;
      kept.push_back(element);
    }
  }
  return minimal;
}

std::pair<Planner::Plan, std::vector<Source>> Planner::final_plan(Context& context) const {
  const std::vector<std::vector<Element>> minimal = minimal_affine_basis();
  std::vector<std::optional<bool>> verdicts(terms_.size());
  ModuleMonomial term;
  const auto is_reducible = [&](Column number) {
    if (!verdicts[number]) {
      setting_.layout.unpack(terms_[number], term);
      verdicts[number] = first_divisor(minimal[term.column], term) != nullptr;
    }
    return verdicts[number] == true;
  };
  Builder builder(*this);
  std::vector<Source> reduced;
  for (const std::vector<Element>& elements : minimal) {
    for (const Element& element : elements) {
      const auto tail = std::span(sources_[element.source]).subspan(1);
      context.spend(tail.size() / 8);
      std::ranges::any_of(tail, is_reducible) ? builder.add_row_keeping_lead(element.source)
                                              : reduced.push_back(element.source);
    }
  }
  return {builder.finish(minimal, std::nullopt, context), reduced};
}

std::vector<ModuleMonomial> Planner::leads() const {
  std::vector<ModuleMonomial> all;
  for (std::size_t column = 0; column < setting_.module_columns; ++column) {
    for (const Element& element : reducers_[column]) all.push_back(element.lead);
  }
  return all;
}

}  // namespace polymat::f4
