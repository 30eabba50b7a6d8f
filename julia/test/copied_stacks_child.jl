# Run with JULIA_COPY_STACKS=1, where a yield takes the library's frames off the stack.

using VanishingIdeals

points = VanishingIdeals.PointSet([(i * i % 32003, i * i * i % 32003, i) for i in 1:1000]; field = 32003)
expected = VanishingIdeal(points; order = :degrevlex, threads = 1)

is_running = true
overwrite_stack(depth) = depth == 0 ? yield() : (overwrite_stack(depth - 1); nothing)
neighbour = @async while is_running
    overwrite_stack(2000)
end
ideal = VanishingIdeal(points; order = :degrevlex, threads = 4, progress = _ -> yield())
is_running = false
wait(neighbour)
println(ideal == expected)
