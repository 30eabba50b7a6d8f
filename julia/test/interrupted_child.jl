# The process that interrupt.jl interrupts.

using Random
using Test
using VanishingIdeals

include("support.jl")

Base.exit_on_sigint(false)  # as in the REPL

announce(text) = (println(text); flush(stdout))

function await_interrupt(points, progress)
    try
        VanishingIdeal(points; progress, SLOW_OPTIONS...)
        announce("finished")
    catch exception
        # Only a library call that comes back with its status leaves this message.
        returned = occursin("cancel", unsafe_string(VI.vanish_last_error()))
        announce(string(exception, returned ? ", after the library returned" : ", unwound"))
    end
    thrown(() -> VanishingIdeal(["clears the message"]))
    length(staircase(points)) == length(points) && announce("the points are still usable")
end

"Holds the work until the signal comes. The parent writes nothing."
hold() = readline(stdin)

hold_at_once(_) = (announce("computing"); hold())

"Lets the library go on after its first report, but not past the middle of its work."
function hold_later()
    is_announced = false
    return function (fraction)
        is_announced || announce("computing")
        is_announced = true
        fraction > 0.5 && hold()
    end
end

points = slow_points()
for progress in (hold_later(), hold_at_once, hold_later())
    await_interrupt(points, progress)
end
