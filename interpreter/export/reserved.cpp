#include <map>

#include "export/scalars.hpp"
#include "syntax/words.hpp"

namespace polymat {

namespace {

constexpr std::string_view singular_words =
    "alias align and apply ASSUME attrib bareiss basering betti bigint bigintmat bracket branchTo break breakpoint "
    "char char_series charstr chinrem cleardenom close coef coeffs continue contract convhull create_ring cring "
    "crossprod Current datetime dbprint def defined deg degBound degree delete denominator det diff dim div division "
    "dump echo eliminate else envelope ERROR eval example execute exit export exportto extgcd facstd factmodd "
    "factorize farey fetch fglm fglmquot find finduni Float for forif fprintf freemodule fres frwalk GCD gcd gen "
    "getdump groebner help highcorner hilb hilbRing homog hres ideal if imap impart importfrom IN indepSet insert int "
    "interpolation interred intersect intmat intvec jacob janet jet kbase keepring kernel kill killattrib koszul kres "
    "laguerre lead leadcoef leadexp leadmonom LIB lift liftstd link list listvar load lres ludecomp luinverse lusolve "
    "map matrix max maxideal memory min minbase minor minpoly minres mod module modulo monitor monomial mpresmat mres "
    "mstd mult multBound multiplicity nameof names nc_algebra ncalgebra ncols newline newstruct NF noether not npars "
    "nres nrows number numerator nvars open oppose opposite option or ord ordstr package pagewidth par par2varRing "
    "parameter pardeg parstr pause poly polyBucket preimage prime primefactors print printf printlevel proc prune "
    "pyobject qhweight QQ qrds qring qslimgb quit quot quote quotient quotient1 quotient2 quotient3 quotient4 "
    "quotient5 quotientList random rank read reduce regularity repart res reservedName reservedNameList resolution "
    "restart resultant RETURN return rightstd ring ring_list ringlist rtimer rvar sba setring short simplex simplify "
    "size slimgb smatrix sortvec sprintf sqrfree sres Standard status std stdfglm stdhilb string subst system syz "
    "tensor test timer Top trace TRACE transpose twostd type typeof univariate uressolve vandermonde var variables "
    "varstr vdim vector verbose voice waitall waitfirst wedge weight weightKB while whileif write ZZ";

/// The short ones of some 1,500. Macaulay2 itself refuses a ring with any of the others.
constexpr std::string_view macaulay2_words =
    "about abs acos acosh acot acoth agm alarm all and ann any append apply ascii asin asinh ass assert atan atan2 "
    "atanh Bag basis Beta betti BKZ borel break cache catch CC char check chi class clean close code codim coker cone "
    "copy cos cosh cot coth cover csc csch dd debug degree delete demark depth det diff dim do doc drop dual edit "
    "eint else End end endl erase erf erfc error euler eulers even exec exit exp expm1 export Ext extend factor false "
    "first flip floor flush fold for fork format frac frames from Gamma gb gcd genera gens genus get getc getenv GF "
    "global gramm GTZ hash heft height help hh HH hold Hom hooks html id ideal if ii image in index infinity info "
    "input insert inverse isc join ker kernel Key keys kill koszul last lcm left length Lex lift lines list LLL load "
    "local locate log log1p lookup map match matrix max member merge method min mingle minors minus mkdir mod module "
    "modulo monoid needs Net net new next norm not NTL null number odd oeis of on oo OO ooo oooo or order pack pad "
    "pager pairs parent part parts pdim peek pi pivots plus poly power pretty print promote prune QQ quit random rank "
    "read regex remove res return right ring roots rotate round RR RRi rsort run same scan sec sech select set Set "
    "setup sheaf shield show sin sinh size size2 sleep solve sort source span splice sqrt stack status stderr stdio "
    "step sub Sum sum super SVD switch symbol syz table take tally tan tanh target tensor terms tests tex then throw "
    "time times timing to top Tor trace trim true try unbag unique Up URL use utf8 value values vars vector wait when "
    "while width wrap xor zero zeta ZZ";

constexpr std::string_view python_words =
    "False None True and as assert async await break class continue def del elif else except finally for from global "
    "if import in is lambda nonlocal not or pass raise return try while with yield";

/// With those that an export calls.
constexpr std::string_view sympy_words =
    "E I N O Q S pi oo zoo nan beta gamma zeta Lambda Catalan EulerGamma GoldenRatio Matrix Rational Symbol";

constexpr std::string_view sage_words = "matrix parent Integer";

constexpr std::string_view maple_words =
    "I Pi gamma Catalan infinity undefined true false FAIL NULL Digits Order Matrix and assuming break by catch "
    "description do done elif else end error export fi finally for from global if implies in intersect local minus "
    "mod module next not od option options or proc quit read return save stop subset then to try union until use uses "
    "while xor";

constexpr std::string_view mathematica_words =
    "E I Pi Degree Catalan EulerGamma Glaisher GoldenAngle GoldenRatio Khinchin Infinity ComplexInfinity "
    "Indeterminate MachinePrecision True False Null Nothing Now Today";

constexpr std::string_view matlab_words =
    "pi Inf inf NaN nan eulergamma catalan true false sym zeros break case catch classdef continue else "
    "elseif end for function global if otherwise parfor persistent return spmd switch try while";

/// These are functions, which can stand in a polynomial but cannot be assigned to.
bool is_protected(const std::string& name, Format format) {
  return (format == Format::maple && is_among(name, "D O")) ||
         (format == Format::mathematica && is_among(name, "C D K N O"));
}

/// Singular takes U0 and F1 for monomials if U and F are variables.
bool is_short_monomial(const std::string& name, const Ring& ring) {
  return std::ranges::all_of(name, [&](char c) { return is_digit(c) || ring.find_name({c}); });
}

}  // namespace

bool is_reserved(const std::string& name, Format format) {
  static const std::map<Format, std::string_view> reserved{
      {Format::singular, singular_words}, {Format::macaulay2, macaulay2_words},
      {Format::sympy, sympy_words},       {Format::sage, sage_words},
      {Format::maple, maple_words},       {Format::mathematica, mathematica_words},
      {Format::matlab, matlab_words}};
  return (is_python(format) && is_among(name, python_words)) ||
         (reserved.contains(format) && is_among(name, reserved.at(format)));
}

bool is_no_variable(const std::string& name, Format format, const Ring& ring) {
  const std::size_t bar = name.find('_');
  if (bar == std::string::npos || (format != Format::mathematica && format != Format::macaulay2))
    return is_reserved(name, format);
  // The underscore makes a pattern in Mathematica. In Macaulay2 it puts an index to a symbol that has no value.
  const auto has_value = [&](const std::string& part) {
    return part.empty() || is_reserved(part, format) || ring.find_name(part);
  };
  return format == Format::mathematica || name.rfind('_') != bar || has_value(name.substr(0, bar)) ||
         has_value(name.substr(bar + 1));
}

std::string as_identifier(std::string text) {
  std::erase_if(text, continues_character);
  std::ranges::replace_if(
      text, [](char c) { return !is_letter(c) && !is_digit(c); }, '_');
  return is_letter(text[0]) ? text : "M" + text;
}

std::string free_name(const std::string& wanted, Format format, const Ring* ring, const std::set<std::string>& taken) {
  std::string name = as_identifier(wanted);
  if (format == Format::mathematica || format == Format::macaulay2) std::erase(name, '_');
  // Python lets a matrix hide SymPy's N or S, and nothing in an export calls them.
  const bool may_hide = format == Format::sympy && is_among(name, "E N O Q S");
  if ((is_reserved(name, format) && !may_hide) || is_protected(name, format)) name += "0";
  const auto is_in_ring = [&] {
    return ring != nullptr && (ring->find_name(name) || (format == Format::singular && is_short_monomial(name, *ring)));
  };
  while (is_in_ring() || taken.contains(name))
    name += has_part(name, "Mat") && format == Format::singular ? "_" : "Mat";
  return name;
}

}  // namespace polymat
