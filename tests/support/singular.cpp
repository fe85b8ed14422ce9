#include "support/singular.hpp"

#include <unistd.h>

#include <cstdio>
#include <filesystem>
#include <fstream>

#include "base/text.hpp"
#include "numeric/square_root.hpp"

namespace polymat {

namespace {

/// Singular has one algebraic number, and no square roots.
Ring with_one_generator(const Ring& ring) {
  const std::vector<AlgebraicNumber>& numbers = ring.field().algebraic_numbers;
  if (numbers.empty() || (numbers.size() == 1 && !numbers.front().name.starts_with("sqrt"))) return ring;
  return {Field::with_root_of(primitive_polynomial(ring.field(), "w")), ring.variables()};
}

std::string declaration(const Ring& ring, const std::string& ordering) {
  const Field& field = ring.field();
  std::vector<std::string> constants{std::to_string(field.characteristic)};
  constants.insert(constants.end(), ring.names().begin() + static_cast<std::ptrdiff_t>(ring.variable_count()),
                   ring.names().end());
  std::vector<std::string> terms;
  for (const auto& [name, coefficients, is_any_root] : field.algebraic_numbers) {
    for (const std::string& c : coefficients)
      terms.push_back("(" + c + ")*" + name + "^" + std::to_string(terms.size()));
  }
  return "ring R = (" + join(constants, ",") + "), (" + join(ring.variables(), ",") + "), " + ordering + ";\n" +
         (terms.empty() ? "" : "minpoly = " + join(terms, "+") + ";\n");
}

/// Singular takes `2/a` and `x/3` for divisions of other kinds than meant, unless the coefficient is a number.
std::string in_singular(const Polynomial& p) {
  std::string text = "0";
  for (const auto& [monomial, c] : p.terms()) {
    text += "+number(" + c.numerator().to_string() + ")/number(" + c.denominator().to_string() + ")*" +
            Polynomial::monomial(p.ring(), monomial).to_string();
  }
  return text;
}

}  // namespace

std::string ask_singular(const std::vector<Matrix>& modules, const std::string& ordering, const std::string& script) {
  const Ring ring = with_one_generator(modules.front().ring());
  const auto path = std::filesystem::temp_directory_path() / ("polymat-" + std::to_string(getpid()) + ".sing");
  std::ofstream file(path);
  file << declaration(ring, ordering);
  for (std::size_t k = 0; k < modules.size(); ++k) {
    file << "module M" << k + 1 << " = 0";
    for (std::size_t i = 0; i < modules[k].rows(); ++i) {
      std::vector<std::string> entries;
      for (const Polynomial& p : modules[k].row(i)) entries.push_back(in_singular(converted(p, ring)));
      file << ",\n[" << join(entries, ",") << "]";
    }
    file << ";\n";
  }
  file << script << "\nquit;\n";
  file.close();

  std::string output;
  if (std::FILE* pipe = popen(("Singular -q --no-rc " + path.string() + " </dev/null 2>&1").c_str(), "r")) {
    for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
    pclose(pipe);
  }
  std::filesystem::remove(path);
  return output.substr(0, output.find_last_not_of(" \n") + 1);
}

}  // namespace polymat
