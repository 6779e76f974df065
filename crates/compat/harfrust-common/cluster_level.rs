/// How characters are grouped into clusters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ClusterLevel {
    /// Marks share their base's cluster, and clusters merge to stay in order.
    #[default]
    MonotoneGraphemes,
    /// Each character starts as its own cluster, and clusters merge to stay in order.
    MonotoneCharacters,
    /// Each glyph keeps the cluster of its character, in whatever order results.
    Characters,
    /// Marks share their base's cluster, in whatever order results.
    Graphemes,
}

impl ClusterLevel {
    #[inline]
    pub(crate) fn to_aksara(self) -> aksara::ClusterLevel {
        match self {
            Self::MonotoneGraphemes => aksara::ClusterLevel::MonotoneGraphemes,
            Self::MonotoneCharacters => aksara::ClusterLevel::MonotoneCharacters,
            Self::Characters => aksara::ClusterLevel::Characters,
            Self::Graphemes => aksara::ClusterLevel::Graphemes,
        }
    }
}
