//! The definitions of the Max-ASP paper, implemented literally.
