\\ Alcazar's Check and Critical in PARI/GP, for a family that meets H1 to H3.
\\ The caller sets the variable order x > s > t > a. PARI factors slowly in several variables, so
\\ contents, poles and squares are taken out directly, and only polynomials in a are factored.

irreducibles(p) = if (poldegree(p, a) > 0, [f * sign(pollead(f)) / content(f) | f <- factor(p)[,1]~], []);
distinct(v) = Set(concat(concat([[]], [irreducibles(p) | p <- simplify(v)])));
parameterpart(p) = while (type(p) == "t_POL" && variable(p) != a, p = content(p)); p;
primitive(p) = p /= parameterpart(p); p / content(p, 1);

\\ The primitive part of p, without the factors of the denominators.
finite(p, poles) =
{
  my(q);
  p = primitive(p);
  foreach(poles, f, while (poldegree(p, t) > 0 && type(q = p / f) == "t_POL" && poldegree(denominator(q, a)) == 0, p = q));
  p;
}

\\ The square-free part of a primitive polynomial in v. One value of a usually shows that it is p itself.
radical(p, v) =
{
  my(root);
  if (poldegree(p, v) < 2 || issquarefree(substvec(p, [a], [1009])), return(p));
  if (issquare(p, &root) || issquare(-p, &root), return(radical(root, v)));
  primitive(p / gcd(p, deriv(p, v)));
}

critical(X11, X12, X21, X22) =
{
  my(G1 = X11 * subst(X12, t, s) - X12 * subst(X11, t, s), G2 = X21 * subst(X22, t, s) - X22 * subst(X21, t, s));
  my(j = polresultant(G1 / (t - s), G2 / (t - s), s), found = List());
  my(m = poldegree(X11, t), n = poldegree(X12, t), r = poldegree(X21, t), k = poldegree(X22, t));
  my(A = pollead(X11, t), B = pollead(X12, t), C = pollead(X21, t), f = x * X12 - X11, M = List());
  foreach([pollead(G1, t), pollead(G2, t), j], p, listput(found, parameterpart(p)));
  listput(found, if (m > n, A, m < n, B, gcd(A, B)));
  my(poles = [primitive(p) | p <- concat([if (poldegree(q, t) > 0, factor(q)[,1]~, []) | q <- [X12, X22]]), poldegree(p, t) > 0]);
  foreach([deriv(X11, t) * X12 - X11 * deriv(X12, t), j], p,
    listput(found, parameterpart(p));
    p = radical(finite(p, poles), t);
    if (poldegree(p, t) > 0,
      p = polresultant(f, p, t);
      listput(found, parameterpart(p));
      listput(M, radical(primitive(p), x))));
  for (i = 1, #M,
    listput(found, pollead(M[i], x));
    if (poldegree(M[i], x) > 1, listput(found, poldisc(M[i], x)));
    for (l = 1, i - 1, if (poldegree(M[i], x) && poldegree(M[l], x), listput(found, polresultant(M[i], M[l], x)))));
  if (m > n || r > k,
    listput(found, if (m > n && r > k, gcd(A, C), m > n, A, C)),
    my(eta = polcoef(X11, n, t) * X12 - B * X11, nu = polcoef(X21, k, t) * X22 - pollead(X22, t) * X21, c = gcd(eta, nu));
    if (poldegree(c, t) > 0,
      foreach([pollead(eta, t), pollead(nu, t), polresultant(eta / c, nu / c, t)], p, listput(found, p)),
      listput(found, B);
      foreach(M, p, if (poldegree(p, x), listput(found, polresultant(p, B * x - polcoef(X11, n, t), x))))));
  vecsort(concat(concat([[]], [polrootsreal(p)~ | p <- distinct(Vec(found))])));
}
