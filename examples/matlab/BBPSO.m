function [best_f, best_x, curve] = BBPSO(N, T, lb, ub, dim, fobj)
% Bare-bones particle swarm: each particle samples between its own best point and the swarm's.
% Nothing here knows of retrial.
  X = initialization(N, dim, ub, lb);
  f = zeros(N, 1);
  for i = 1:N
    f(i) = fobj(X(i, :));
  end
  [best_f, leader] = min(f);
  best_x = X(leader, :);
  curve = zeros(1, T);

  for t = 1:T
    for i = 1:N
      x = (X(i, :) + best_x) / 2 + abs(X(i, :) - best_x) .* randn(1, dim);
      x = min(max(x, lb), ub);
      value = fobj(x);
      if value < f(i)
        X(i, :) = x;
        f(i) = value;
      end
      if value < best_f
        best_x = x;
        best_f = value;
      end
    end
    curve(t) = best_f;
    fprintf('Iteration %d: %g\n', t, best_f);
  end
end
