//! The names and units of the constants in MATH.

/// What a constant measures, which decides how it is scaled.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Percent,
    /// A height of up to 65,535 font units.
    Unsigned,
    Height,
    Width,
}

macro_rules! constants {
    ($($variant:ident = $name:literal, $unit:ident;)*) => {
        /// A [constant](https://learn.microsoft.com/typography/opentype/spec/math#mathconstants-table)
        /// for setting formulas. Those with `Percent` in their names are not scaled.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum MathConstant {
            $(#[doc = concat!("The specification's `", $name, "`.")] $variant,)*
        }

        impl MathConstant {
            /// Every constant, in the order of the table.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The constant's name in the specification, such as `axisHeight`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub(super) fn unit(self) -> Unit {
                match self { $(Self::$variant => Unit::$unit,)* }
            }
        }
    };
}

constants! {
    ScriptPercentScaleDown = "scriptPercentScaleDown", Percent;
    ScriptScriptPercentScaleDown = "scriptScriptPercentScaleDown", Percent;
    DelimitedSubFormulaMinHeight = "delimitedSubFormulaMinHeight", Unsigned;
    DisplayOperatorMinHeight = "displayOperatorMinHeight", Unsigned;
    MathLeading = "mathLeading", Height;
    AxisHeight = "axisHeight", Height;
    AccentBaseHeight = "accentBaseHeight", Height;
    FlattenedAccentBaseHeight = "flattenedAccentBaseHeight", Height;
    SubscriptShiftDown = "subscriptShiftDown", Height;
    SubscriptTopMax = "subscriptTopMax", Height;
    SubscriptBaselineDropMin = "subscriptBaselineDropMin", Height;
    SuperscriptShiftUp = "superscriptShiftUp", Height;
    SuperscriptShiftUpCramped = "superscriptShiftUpCramped", Height;
    SuperscriptBottomMin = "superscriptBottomMin", Height;
    SuperscriptBaselineDropMax = "superscriptBaselineDropMax", Height;
    SubSuperscriptGapMin = "subSuperscriptGapMin", Height;
    SuperscriptBottomMaxWithSubscript = "superscriptBottomMaxWithSubscript", Height;
    SpaceAfterScript = "spaceAfterScript", Width;
    UpperLimitGapMin = "upperLimitGapMin", Height;
    UpperLimitBaselineRiseMin = "upperLimitBaselineRiseMin", Height;
    LowerLimitGapMin = "lowerLimitGapMin", Height;
    LowerLimitBaselineDropMin = "lowerLimitBaselineDropMin", Height;
    StackTopShiftUp = "stackTopShiftUp", Height;
    StackTopDisplayStyleShiftUp = "stackTopDisplayStyleShiftUp", Height;
    StackBottomShiftDown = "stackBottomShiftDown", Height;
    StackBottomDisplayStyleShiftDown = "stackBottomDisplayStyleShiftDown", Height;
    StackGapMin = "stackGapMin", Height;
    StackDisplayStyleGapMin = "stackDisplayStyleGapMin", Height;
    StretchStackTopShiftUp = "stretchStackTopShiftUp", Height;
    StretchStackBottomShiftDown = "stretchStackBottomShiftDown", Height;
    StretchStackGapAboveMin = "stretchStackGapAboveMin", Height;
    StretchStackGapBelowMin = "stretchStackGapBelowMin", Height;
    FractionNumeratorShiftUp = "fractionNumeratorShiftUp", Height;
    FractionNumeratorDisplayStyleShiftUp = "fractionNumeratorDisplayStyleShiftUp", Height;
    FractionDenominatorShiftDown = "fractionDenominatorShiftDown", Height;
    FractionDenominatorDisplayStyleShiftDown = "fractionDenominatorDisplayStyleShiftDown", Height;
    FractionNumeratorGapMin = "fractionNumeratorGapMin", Height;
    FractionNumDisplayStyleGapMin = "fractionNumDisplayStyleGapMin", Height;
    FractionRuleThickness = "fractionRuleThickness", Height;
    FractionDenominatorGapMin = "fractionDenominatorGapMin", Height;
    FractionDenomDisplayStyleGapMin = "fractionDenomDisplayStyleGapMin", Height;
    SkewedFractionHorizontalGap = "skewedFractionHorizontalGap", Width;
    SkewedFractionVerticalGap = "skewedFractionVerticalGap", Height;
    OverbarVerticalGap = "overbarVerticalGap", Height;
    OverbarRuleThickness = "overbarRuleThickness", Height;
    OverbarExtraAscender = "overbarExtraAscender", Height;
    UnderbarVerticalGap = "underbarVerticalGap", Height;
    UnderbarRuleThickness = "underbarRuleThickness", Height;
    UnderbarExtraDescender = "underbarExtraDescender", Height;
    RadicalVerticalGap = "radicalVerticalGap", Height;
    RadicalDisplayStyleVerticalGap = "radicalDisplayStyleVerticalGap", Height;
    RadicalRuleThickness = "radicalRuleThickness", Height;
    RadicalExtraAscender = "radicalExtraAscender", Height;
    RadicalKernBeforeDegree = "radicalKernBeforeDegree", Width;
    RadicalKernAfterDegree = "radicalKernAfterDegree", Width;
    RadicalDegreeBottomRaisePercent = "radicalDegreeBottomRaisePercent", Percent;
}
