#include "export/response_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <set>

#include "base/errors.hpp"
#include "export/plot.hpp"
#include "value/approximate.hpp"

namespace polymat {
namespace {

/// One output of a bank: a scalar filter, or a row of a matrix filter.
struct BankChannel {
  std::string label;
  std::vector<std::vector<std::pair<Shift, std::complex<double>>>> entries = {};

  /// Each frequency is in units of pi, and belongs to a variable of the ring.
  double magnitude(const std::vector<double>& frequencies, Context& context) const {
    double norm = 0;
    for (const auto& taps : entries) {
      context.spend(taps.size());
      std::complex<double> total;
      for (const auto& [exponents, tap] : taps) {
        double angle = 0;
        for (std::size_t k = 0; k < exponents.size(); ++k) angle += static_cast<double>(exponents[k]) * frequencies[k];
        total += tap * std::polar(1.0, std::numbers::pi * angle);
      }
      norm = std::hypot(norm, std::abs(total));
    }
    if (!std::isfinite(norm)) throw MathError("these taps are too large to draw");
    return norm;
  }
};

class BankResponses {
 public:
  BankResponses(const Value& filters, Ring ring, bool is_in_decibels, Context& context)
      : ring_(std::move(ring)), is_in_decibels_(is_in_decibels), context_(context) {
    const List all = filters.is<List>() ? *filters.get<List>() : List{filters};
    if (all.empty()) throw MathError("there is no filter to draw");
    for (std::size_t k = 0; k < all.size(); ++k) add_filter(all[k], fmt::format("filter {}", k + 1));
  }

  std::string drawn() const {
    if (variables_.size() > 2) throw MathError("a frequency response is drawn in one or two variables");
    return variables_.size() == 2 ? as_maps() : as_curves();
  }

 private:
  // A map has cells x cells squares, in as many shades. Lengths are in pixels.
  static constexpr int cells = 65;
  static constexpr int shades = 32;
  static constexpr int side = 4 * cells;
  static constexpr int panel_width = side + 140;
  static constexpr int panel_height = side + 90;

  void add_filter(const Value& filter, const std::string& label) {
    const auto shape = filter.any_shape();
    if (!shape) return add_entry(channels_.emplace_back(BankChannel{label}), filter);
    for (std::size_t i = 0; i < shape->rows; ++i) {
      channels_.push_back({fmt::format("{}, row {}", label, i + 1)});
      for (std::size_t j = 0; j < shape->cols; ++j) add_entry(channels_.back(), filter.part(i * shape->cols + j));
    }
  }

  void add_entry(BankChannel& channel, const Value& scalar) {
    constexpr std::size_t digits_of_a_double = 17;
    if (!scalar.is_any_scalar() || scalar.is<Fraction>())
      throw MathError("a filter is a polynomial or a matrix of them, not " + scalar.description());
    channel.entries.emplace_back();
    for (const auto& [exponents, tap] : approximate_terms(scalar, ring_, digits_of_a_double, context_)) {
      channel.entries.back().emplace_back(exponents, std::complex(tap.centre()[0], tap.centre()[1]));
      is_real_ = is_real_ && tap.is_real();
      for (std::size_t k = 0; k < exponents.size(); ++k) {
        if (exponents[k] != 0) variables_.insert(k);
        reach_ = std::max(reach_, std::abs(exponents[k]));
      }
    }
  }

  double magnitude_at(const BankChannel& channel, PlotPoint point) const {
    std::vector frequencies(ring_.variable_count(), point.x);
    if (variables_.size() == 2) frequencies[*variables_.rbegin()] = point.y;
    return channel.magnitude(frequencies, context_);
  }

  /// Decibels stop at a depth below the peak, since a zero has none.
  double on_scale(double magnitude, double peak, double depth) const {
    if (!is_in_decibels_) return magnitude;
    return std::max(20 * std::log10(magnitude), 20 * std::log10(peak > 0 ? peak : 1) - depth);
  }

  std::string as_curves() const {
    constexpr double depth = 120;
    const long steps = std::clamp(8 * reach_, 480L, 4000L);
    Plot plot{"Frequency response", "frequency / π", is_in_decibels_ ? "magnitude in dB" : "magnitude"};
    double peak = 0;
    for (const BankChannel& channel : channels_) {
      plot.series.push_back({Series::Style::line, channel.label, {}});
      // Real taps have an even magnitude.
      for (long k = is_real_ ? 0 : -steps; k <= steps; ++k) {
        const double frequency = static_cast<double>(k) / static_cast<double>(steps);
        plot.series.back().points.push_back({frequency, magnitude_at(channel, {frequency, 0})});
        peak = std::max(peak, plot.series.back().points.back().y);
      }
    }
    for (Series& series : plot.series) {
      for (PlotPoint& point : series.points) point.y = on_scale(point.y, peak, depth);
    }
    return plotted(plot);
  }

  /// From dark blue through green to yellow, and ever lighter.
  static std::string colour_of(int shade) {
    const double t = shade / (shades - 1.0);
    return fmt::format("rgb({:.0f},{:.0f},{:.0f})", 25 + 230 * t * t * t, 20 + 215 * t, 90 + 230 * t - 270 * t * t);
  }

  static std::string label_at(int x, int y, const char* anchor, const std::string& text) {
    return fmt::format("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor, text);
  }

  /// The first variable runs to the right and the second upwards, each from -pi to pi.
  std::string as_map(const BankChannel& channel) const {
    constexpr double depth = 60;
    const auto frequency = [](int cell) { return 2.0 * cell / (cells - 1) - 1; };
    std::vector<double> magnitudes;
    for (int row = 0; row < cells; ++row) {
      for (int column = 0; column < cells; ++column)
        magnitudes.push_back(magnitude_at(channel, {frequency(column), -frequency(row)}));
    }
    const double peak = std::ranges::max(magnitudes);
    const double low = on_scale(0, peak, depth);
    const double high = on_scale(peak, peak, depth);
    std::vector<std::string> paths(shades);
    for (int k = 0; k < cells * cells; ++k) {
      const double value = on_scale(magnitudes[static_cast<std::size_t>(k)], peak, depth);
      const long shade = high > low ? std::lround((shades - 1) * (value - low) / (high - low)) : 0;
      paths[static_cast<std::size_t>(shade)] += fmt::format("M{} {}h1", k % cells, k / cells);
    }
    std::string shapes;
    std::string bar;
    for (int shade = 0; shade < shades; ++shade) {
      shapes +=
          fmt::format("<path stroke=\"{}\" d=\"M0 0{}\"/>\n", colour_of(shade), paths[static_cast<std::size_t>(shade)]);
      bar += fmt::format("<rect x=\"{}\" y=\"{}\" width=\"12\" height=\"{}\" fill=\"{}\"/>\n", side + 10,
                         side - (shade + 1) * side / shades, 1 + side / shades, colour_of(shade));
    }
    const auto number = [&](double value) { return fmt::format("{:.3g}{}", value, is_in_decibels_ ? " dB" : ""); };
    const std::string labels =
        label_at(side / 2, -10, "middle", channel.label) + label_at(side + 26, 10, "start", number(high)) +
        label_at(side + 26, side, "start", number(low)) + label_at(0, side + 16, "start", "−π") +
        label_at(side / 2, side + 16, "middle", "0") + label_at(side, side + 16, "end", "π") +
        label_at(-6, side, "end", "−π") + label_at(-6, side / 2 + 4, "end", "0") + label_at(-6, 10, "end", "π") +
        label_at(side / 2, side + 36, "middle", "frequency of " + ring_.variables()[*variables_.begin()]) +
        "<g transform=\"rotate(-90)\">" +
        label_at(-side / 2, -28, "middle", "frequency of " + ring_.variables()[*variables_.rbegin()]) + "</g>\n";
    return fmt::format(
        "<g shape-rendering=\"crispEdges\"><g transform=\"scale({}) translate(0 0.5)\">\n{}</g>\n{}</g>\n{}",
        side / cells, shapes, bar, labels);
  }

  std::string as_maps() const {
    const int count = static_cast<int>(channels_.size());
    const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
    std::string panels;
    for (int k = 0; k < count; ++k) {
      panels += fmt::format("<g transform=\"translate({} {})\">\n{}</g>\n", 50 + k % columns * panel_width,
                            35 + k / columns * panel_height, as_map(channels_[static_cast<std::size_t>(k)]));
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
        "font-family=\"sans-serif\" font-size=\"13\">\n<rect width=\"100%\" height=\"100%\" "
        "fill=\"white\"/>\n{2}</svg>",
        columns * panel_width, (count + columns - 1) / columns * panel_height, panels);
  }

  Ring ring_;
  bool is_in_decibels_;
  Context& context_;
  std::vector<BankChannel> channels_;
  /// Those that occur, and their largest exponent.
  std::set<std::size_t> variables_;
  long reach_ = 0;
  bool is_real_ = true;
};

}  // namespace

std::string response_plot(const Value& filters, const Ring& ring, bool is_in_decibels, Context& context) {
  return BankResponses(filters, ring, is_in_decibels, context).drawn();
}

}  // namespace polymat
