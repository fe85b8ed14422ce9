#include "engines/linear/table_interpolation.hpp"

#include <limits>

#include "engines/dense/fields.hpp"
#include "engines/linear/point_cramer.hpp"

namespace polymat {
namespace {

using Power = Logarithms::Element;

/// From the values at 1, g, g^2, ... to the coefficients, by Newton's differences.
void interpolate_line(const Logarithms& table, std::vector<Power>& f) {
  const auto node = [](std::size_t k) { return static_cast<Power>(k + 1); };
  const auto less = [&](Power a, Power b) { return table.sum(a, table.negated(b)); };
  for (std::size_t order = 1; order < f.size(); ++order) {
    for (std::size_t k = f.size() - 1; k >= order; --k)
      f[k] = table.product(less(f[k], f[k - 1]), table.inverse(less(node(k), node(k - order))));
  }
  for (std::size_t order = f.size() - 1; order-- > 0;) {
    for (std::size_t k = order; k + 1 < f.size(); ++k) f[k] = less(f[k], table.product(node(order), f[k + 1]));
  }
}

/// All exponents up to the degrees, with the last one changing fastest.
std::vector<Exponents> box_of(const Indices& degrees) {
  std::vector<Exponents> box{{}};
  for (const std::size_t most : degrees) {
    for (const Exponents& start : std::exchange(box, {})) {
      for (std::size_t e = 0; e <= most; ++e) box.emplace_back(start).push_back(e);
    }
  }
  return box;
}

void interpolate_box(const Logarithms& table, const Indices& degrees, std::vector<Power>& values, Context& context) {
  std::size_t stride = values.size();
  for (const std::size_t most : degrees) {
    std::vector<Power> line(most + 1);
    stride /= line.size();
    context.spend(2 * most * values.size());
    for (std::size_t first = 0; first < values.size(); ++first) {
      if (first / stride % line.size() != 0) continue;
      for (std::size_t k = 0; k <= most; ++k) line[k] = values[first + k * stride];
      interpolate_line(table, line);
      for (std::size_t k = 0; k <= most; ++k) values[first + k * stride] = line[k];
    }
  }
}

Power value_at(const Logarithms& table, const TermList<Power>& terms, const Exponents& point) {
  Power value = 0;
  for (std::size_t k = 0; k < terms.monomials.size(); ++k) {
    const std::uint64_t exponent = std::inner_product(point.begin(), point.end(), terms.monomials[k].begin(), 0UL);
    value = table.sum(value, table.product(terms.coefficients[k], static_cast<Power>(exponent % table.units() + 1)));
  }
  return value;
}

}  // namespace

double work_by_tables(const Matrix& system, const Indices& degrees) {
  constexpr double most_values = 1e7;
  constexpr double too_much = std::numeric_limits<double>::infinity();
  if (!Powers::serve(system.ring().field())) return too_much;
  const auto n = static_cast<double>(system.rows());
  const double results = 1 + n * (static_cast<double>(system.cols()) - n);
  double points = 1;
  double work = 100 * n + n * n * n / 3 + n * results + 4 * static_cast<double>(system.term_count());
  for (const std::size_t most : degrees) {
    if (most >= Powers(system.ring()).table().units()) return too_much;
    points *= static_cast<double>(most + 1);
    work += results * static_cast<double>(3 * most + 10);
  }
  return points * results > most_values ? too_much : points * work;
}

MatrixFraction cramer_by_tables(const Matrix& system, const Indices& degrees, Context& context) {
  const Powers domain(system.ring());
  const dense::TableField field(system.ring(), context);
  const std::size_t n = system.rows();
  const std::vector<TermList<Power>> entries = domain.split(system.entries());
  const std::vector<Exponents> box = box_of(degrees);
  std::vector<Power> at_point(entries.size());
  std::vector<Power> found(1 + n * (system.cols() - n));
  std::vector<std::vector<Power>> values(found.size());
  for (const Exponents& point : box) {
    context.report({"interpolating", values.front().size(), box.size()});
    context.spend(entries.size());
    for (std::size_t k = 0; k < entries.size(); ++k) at_point[k] = value_at(domain.table(), entries[k], point);
    cramer_at_a_point(field, at_point, n, found);
    for (std::size_t r = 0; r < found.size(); ++r) values[r].push_back(found[r]);
  }
  TermList<Power> terms{box, {}};
  const auto result = [&](std::size_t r) {
    interpolate_box(domain.table(), degrees, values[r], context);
    terms.coefficients = std::move(values[r]);
    return domain.join(terms);
  };
  MatrixFraction fraction{Matrix(system.ring(), n, system.cols() - n), result(0)};
  for (std::size_t r = 1; r < values.size(); ++r)
    fraction.numerator((r - 1) / fraction.numerator.cols(), (r - 1) % fraction.numerator.cols()) = result(r);
  return fraction;
}

}  // namespace polymat
