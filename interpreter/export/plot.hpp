#pragma once

// Pictures of curves and points in a plane, as SVG. They are drawn in machine numbers, and prove nothing.

#include <string>
#include <string_view>
#include <vector>

namespace polymat {

struct PlotPoint {
  double x;
  double y;
};

struct Series {
  /// An area is shaded, lies behind the rest, and may reach beyond the frame.
  enum class Style { area, line, dashed, dots, crosses, rings };

  Style style;
  /// For the legend, unless it is empty. Series with one label share their colour.
  std::string label;
  /// A point that is not finite is left out, and breaks a line. Crosses or rings that repeat show their number.
  std::vector<PlotPoint> points;
  /// Whether the frame must hold it. What leaves the frame is cut off.
  bool is_in_view = true;
};

struct Plot {
  /// All text is plain, and is escaped here.
  std::string title;
  std::string x_label;
  std::string y_label;
  /// Whether a unit is as long on both axes, as the complex plane needs.
  bool has_equal_scales = false;
  std::vector<Series> series = {};
};

/// Throws MathError if the range is beyond machine numbers.
std::string plotted(const Plot& plot);
/// Whether a text is SVG, which a notebook shows as a picture.
inline bool is_picture(std::string_view text) { return text.starts_with("<svg ") && text.ends_with("</svg>"); }

/// An empty plot of the complex plane.
Plot complex_plane(std::string title);
/// Closed, so that it serves as a line and as an area.
std::vector<PlotPoint> unit_circle();
/// As an area.
std::vector<PlotPoint> outside_unit_circle();

}  // namespace polymat
