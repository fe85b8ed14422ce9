#include "export/ladder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "export/scalars.hpp"
#include "numeric/approximate_number.hpp"
#include "ring/laurent.hpp"
#include "syntax/spelling.hpp"
#include "syntax/words.hpp"
#include "value/typed.hpp"

namespace polymat {
namespace {

/// The parts of a ladder, in the order in which a signal meets them.
struct Stages {
  Matrix D;
  std::vector<AddMultiple> steps;
};

/// Channels run from left to right. A long label gives way to a name, and goes below.
class Drawing {
 public:
  struct Box {
    double x;
    double y;
    double width;
    std::string name;
    Polynomial value;
  };
  struct Rung {
    double x;
    double from;
    double to;
  };
  static constexpr double between_channels = 80;
  static constexpr double margin = 30;

  explicit Drawing(const Stages& stages) : channels(stages.D.rows()) {
    for (std::size_t i = 0; i < channels; ++i) {
      if (!stages.D(i, i).is_one()) add_box(stages.D(i, i), height_of(i));
    }
    double widest = 0;
    for (const Box& box : boxes) widest = std::max(widest, box.width + margin);
    for (Box& box : boxes) box.x = width + widest / 2;
    width += widest;
    for (const auto& [target, source, factor] : stages.steps) {
      Box& box = add_box(factor, height_of(source) + (target > source ? between_channels : -between_channels) / 2);
      box.x = width + (box.width + margin) / 2;
      width += box.width + margin;
      rungs.push_back({box.x, height_of(source), height_of(target)});
    }
    width += margin;
  }

  static double height_of(std::size_t channel) { return margin + between_channels * static_cast<double>(channel); }

  std::size_t channels;
  double width = margin;
  std::vector<Box> boxes;
  std::vector<Rung> rungs;

 private:
  Box& add_box(const Polynomial& value, double y) {
    constexpr std::size_t longest_label = 28;
    constexpr double for_a_character = 8;
    const std::size_t length = value.to_string().size();
    const std::string name = length > longest_label ? new_name(value.ring()) : "";
    return boxes.emplace_back(
        Box{0, y, for_a_character * static_cast<double>((name.empty() ? length : name.size()) + 2), name, value});
  }

  std::string new_name(const Ring& ring) {
    std::string name = fmt::format("p{}", ++names_);
    const auto looks_the_same = [&](const std::string& other) { return plain_name(other) == name; };
    return std::ranges::any_of(ring.names(), looks_the_same) ? new_name(ring) : name;
  }

  std::size_t names_ = 0;
};

std::string as_svg(const Drawing& drawing) {
  constexpr std::size_t characters_in_a_line = 90;
  constexpr double line_height = 20;
  constexpr double width_of_legend = 780;
  std::string shapes;
  std::string labels;
  for (std::size_t i = 0; i < drawing.channels; ++i)
    shapes +=
        fmt::format("<path d=\"M10 {}H{}\" marker-end=\"url(#head)\"/>\n", Drawing::height_of(i), drawing.width - 10);
  for (const auto& [x, from, to] : drawing.rungs) {
    shapes += fmt::format(
        "<path d=\"M{0} {1}V{3}\" marker-end=\"url(#head)\"/><circle cx=\"{0}\" cy=\"{1}\" r=\"3\" fill=\"black\"/>\n"
        "<circle cx=\"{0}\" cy=\"{2}\" r=\"9\"/><path d=\"M{0} {2}m-5 0h10m-5 -5v10\"/>\n",
        x, from, to, to + (to > from ? -9 : 9));
  }
  double bottom = Drawing::height_of(drawing.channels) - Drawing::between_channels + Drawing::margin;
  double width = drawing.width;
  for (const auto& [x, y, wide, name, value] : drawing.boxes) {
    shapes += fmt::format("<rect x=\"{}\" y=\"{}\" width=\"{}\" height=\"26\"/>\n", x - wide / 2, y - 13, wide);
    labels += fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"middle\">{}</text>\n", x, y + 4,
                          name.empty() ? value.to_string() : name);
    for (std::string rest = name.empty() ? "" : name + " = " + value.to_string(); !rest.empty();
         width = std::max(width, width_of_legend)) {
      const std::size_t end = rest.size() <= characters_in_a_line ? rest.size() : rest.rfind(' ', characters_in_a_line);
      labels += fmt::format("<text x=\"10\" y=\"{}\">{}</text>\n", bottom += line_height, rest.substr(0, end));
      rest.erase(0, end >= rest.size() ? end : end + 1);
    }
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\">\n"
      "<marker id=\"head\" markerWidth=\"8\" markerHeight=\"8\" refX=\"8\" refY=\"4\" orient=\"auto\"><path d=\"M0 0L8 "
      "4L0 8z\"/></marker>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n<g stroke=\"black\" fill=\"white\">\n{}</g>\n"
      "<g font-family=\"monospace\" font-size=\"13\">\n{}</g>\n</svg>",
      width, bottom + 10, shapes, labels);
}

std::string as_tikz(const Drawing& drawing) {
  std::string text = "\\begin{tikzpicture}[x=0.6pt, y=-0.7pt, >=stealth]\n";
  for (std::size_t i = 0; i < drawing.channels; ++i)
    text += fmt::format("  \\draw[->] (0, {0}) -- ({1}, {0});\n", Drawing::height_of(i), drawing.width);
  for (const auto& [x, from, to] : drawing.rungs) {
    text += fmt::format(
        "  \\node[draw, circle, fill=white, inner sep=1pt] (sum) at ({0}, {2}) {{$+$}};\n"
        "  \\fill ({0}, {1}) circle[radius=1.5pt];\n  \\draw[->] ({0}, {1}) -- (sum);\n",
        x, from, to);
  }
  std::vector<std::string> legend;
  for (const auto& [x, y, wide, name, value] : drawing.boxes) {
    const std::string formula = exported_scalar(value, Format::latex);
    text += fmt::format("  \\node[draw, fill=white] at ({}, {}) {{${}$}};\n", x, y,
                        name.empty() ? formula : latex_name(name));
    if (!name.empty()) legend.push_back(fmt::format("${} = {}$", latex_name(name), formula));
  }
  if (!legend.empty()) {
    text +=
        fmt::format("  \\node[anchor=north west, align=left, text width=12cm] at (0, {}) {{{}}};\n",
                    Drawing::height_of(drawing.channels) - Drawing::between_channels / 2, join(legend, " \\\\\n    "));
  }
  return text + "\\end{tikzpicture}";
}

/// A long number becomes the nearest float, which is all that NumPy would make of it.
std::string numpy_tap(const Polynomial& tap) {
  constexpr std::size_t longest_exact = 40;
  constexpr std::size_t digits_of_a_float = 17;
  const auto is_argument = [](const AlgebraicNumber& number) { return !number.radicand(); };
  const bool is_number =
      tap.is_in_prime_field() ||
      (!tap.holds_parameters() && std::ranges::none_of(tap.ring().field().algebraic_numbers, is_argument));
  if (!is_number || tap.to_string().size() <= longest_exact) return exported_scalar(tap, Format::numpy);
  Context context;
  const auto [real, imaginary] = ApproximateNumber(tap, digits_of_a_float, context).centre();
  if (!std::isfinite(real) || !std::isfinite(imaginary))
    throw MathError("a tap of this ladder is too large for a float");
  return imaginary == 0 ? fmt::format("{}", real) : fmt::format("{} + {}j", real, imaginary);
}

/// A channel after the filter.
std::string filtered(const Polynomial& filter, std::size_t channel) {
  std::vector<std::string> terms;
  for (const auto& [exponents, tap] : laurent_terms(filter)) {
    terms.push_back(fmt::format("({}) * _shift(_x[{}], [{}])", numpy_tap(tap), channel, fmt::join(exponents, ", ")));
  }
  return "(" + join(terms, "\n             + ") + ")";
}

/// All that `forward` and `inverse` use starts with an underscore, so that no parameter hides it.
constexpr std::string_view numpy_helpers = R"(import numpy as _np


def _floats(numbers):
    """Integers of a fixed width would wrap around."""
    array = _np.asarray(numbers)
    return array.astype(_np.result_type(array.dtype, float))


def _sqrt(number):
    return _np.emath.sqrt(float(number))


def _shift(signal, powers):
    return _np.roll(signal, [-k for k in powers], axis=tuple(range(len(powers))))
)";

std::string as_numpy(const Stages& stages) {
  const auto& [D, steps] = stages;
  const Ring& ring = D.ring();
  if (ring.field().is_finite()) throw MathError("NumPy has no arithmetic in a finite field");
  std::string arguments = "_channels";
  std::string start = "    _x = [_floats(_c) for _c in _channels]\n";
  std::vector<std::string> names = ring.field().parameters;
  for (const AlgebraicNumber& number : ring.field().algebraic_numbers) {
    if (!number.radicand()) names.push_back(number.name);
  }
  for (const std::string& name : names) {
    const std::string argument = exported_name(name, Format::numpy, ring);
    arguments += ", " + argument;
    start += fmt::format("    {0} = _floats({0})\n", argument);
  }
  std::string forward;
  std::string inverse;
  for (std::size_t i = 0; i < D.rows(); ++i) {
    if (D(i, i).is_one()) continue;
    forward += fmt::format("    _x[{}] = {}\n", i, filtered(D(i, i), i));
    inverse += fmt::format("    _x[{}] = {}\n", i, filtered(Polynomial(ring, 1) / D(i, i), i));
  }
  for (const auto& [target, source, factor] : steps) {
    forward += fmt::format("    _x[{0}] = _x[{0}] + {1}\n", target, filtered(factor, source));
    inverse.insert(0, fmt::format("    _x[{0}] = _x[{0}] - {1}\n", target, filtered(factor, source)));
  }
  const auto function = [&](const char* name, const std::string& body) {
    return fmt::format("\n\ndef {}({}):\n{}{}    return _x\n", name, arguments, start, body);
  };
  return fmt::format(
             "\"\"\"Each function takes {} and gives as many. Their axes belong to {}, and are periodic.\"\"\"\n{}",
             counted(D.rows(), "array"), join(ring.variables(), ", "), numpy_helpers) +
         function("forward", forward) + function("inverse", inverse);
}

}  // namespace

std::optional<std::string> exported_ladder(const Value& value, const std::string& format) {
  if (!is_among(format, "svg tikz numpy")) return std::nullopt;
  const auto* result = value.typed<Result>();
  if (result == nullptr || result->steps() == nullptr)
    throw MathError("the format " + format +
                    " shows the steps of a ladder, so it takes a yes of 'factor F elementary'");
  const Stages stages{*result->outcome.find<Matrix>("D"), *result->steps()};
  if (format == "numpy") return as_numpy(stages);
  return format == "svg" ? as_svg(Drawing(stages)) : as_tikz(Drawing(stages));
}

}  // namespace polymat
