global using ClassCoupler.Messages;
