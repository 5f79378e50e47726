function X = initialization(N, dim, ub, lb)
% N points drawn uniformly between the bounds, a row each.
  X = lb + rand(N, dim) .* (ub - lb);
end
